namespace GpuBalancer.Formats;

/// <summary>A table that gives each task a column, and has its headers in the first.</summary>
internal static class TasksInColumns
{
    private const int MostRows = 200;

    /// <summary>The table with a row for each task; or null if it has that already.</summary>
    public static Sheet? Turned(Sheet sheet, ColumnOptions options)
    {
        if (!(options.Chooses(ColumnOptions.Layout, "columns", "rows") ?? IsOne(sheet)))
            return null;
        List<SheetRow> rows = [.. sheet.Rows.SkipWhile(row => row.Filled == 1)];
        if (rows is not [.., { Number: <= MostRows }])
            throw sheet.Error($"a table with its tasks in columns has 2 to {MostRows} rows. Give each task a row instead.");
        var byNumber = rows.ToDictionary(row => row.Number);
        SheetRow Column(int column) => new(column + 1,
            [.. Enumerable.Range(1, rows[^1].Number).Select(number => byNumber.GetValueOrDefault(number)?[column] ?? Cell.Empty)]);
        IEnumerable<SheetRow> turned = Enumerable.Range(0, rows.Max(row => row.Cells.Length)).Select(Column);
        return new Sheet(sheet.File, sheet.Name, [.. turned.Where(row => row.Filled > 0)], sheet.Separator) { Form = SheetForm.Columns };
    }

    /// <summary>Whether a table of unknown words is wide enough to be one.</summary>
    public static bool MayBeOne(Sheet sheet) => sheet.Rows.Count > 1 && sheet.Rows.Max(row => row.Filled) > sheet.Rows.Count;

    /// <summary>Whether the first column has more of the usual headers than the first row, and the times stand beside theirs.</summary>
    public static bool IsOne(Sheet sheet)
    {
        List<SheetRow> rows = [.. sheet.Rows.Take(MostRows + 1).SkipWhile(row => row.Filled == 1)];
        if (rows is not [SheetRow top, _, ..] || rows[^1].Number > MostRows)
            return false;
        int first = rows.Min(row => Array.FindIndex(row.Cells, cell => !cell.IsEmpty));
        SheetRow labels = new(0, [.. rows.Select(row => row[first])]);
        SheetRow? times = rows.Find(row => row.Filled > 2 && Heading.ReadLoosely(row[first].Text).Role == Role.Time
            && row.Cells.Skip(first + 1).Count(Amounts.LooksLikeOne) >= 0.6 * (row.Filled - 1));
        int roles = times is null ? 0 : Heading.CoreRoles(labels);

        // A task may be called "Set time".
        return roles > Math.Max(1, Heading.CoreRoles(top)) && (roles == 3 || times!.Filled > rows.Count);
    }
}
