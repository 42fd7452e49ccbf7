using GpuBalancer.Model;

namespace GpuBalancer.Formats;

/// <summary>Refuses the forms of table that are not read, by name. Read as a plain task table, each would give another line.</summary>
internal static class UnreadForms
{
    private const int MostTransposedRows = 12, MostTitleRows = 10, MostLeadingColumns = 12, LeastMatrix = 3;

    public static void RefuseTasksInColumns(Sheet sheet)
    {
        if (sheet.Rows.Count is < 2 or > MostTransposedRows || TableLayout.Certainty(sheet) > 1)
            return;
        SheetRow? times = sheet.Rows.Find(row => Heading.Read(row[0].Text).Role == Role.Time && row.Filled > 3
            && row.Cells.Skip(1).All(cell => cell.IsEmpty || Amounts.LooksLikeOne(cell)));
        bool hasLinks = sheet.Rows.Exists(row => Heading.Read(row[0].Text).Role is Role.Predecessors or Role.Successors);
        if (times is not null && Heading.Read(sheet.Rows[0][0].Text).IsName && (hasLinks || times.Filled > sheet.Rows.Count))
        {
            throw sheet.Error(times, 0, "this row holds the times, so each task has a column. That form is not read: "
                + "transpose the table, so that each task has a row.");
        }
    }

    /// <summary>It is looked for before the header is, because a header of numbered tasks does not look like one.</summary>
    public static void RefuseMatrix(Sheet sheet)
    {
        foreach ((int index, SheetRow header) in sheet.Rows.Take(MostTitleRows).Index())
        {
            if (header.Cells.Any(cell => Heading.Read(cell.Text).Role is Role.Predecessors or Role.Successors))
                return;
            List<SheetRow> below = [.. sheet.Rows.Skip(index + 1).Take(LeastMatrix)];
            int first = below.Count < LeastMatrix ? -1 : Enumerable.Range(1, Math.Min(header.Cells.Length, MostLeadingColumns))
                .FirstOrDefault(column => StartsMatrix(header, below, column), -1);
            if (first >= 0)
            {
                throw sheet.Error(header, first, "from here on the columns are headed by the tasks, like a precedence matrix. "
                    + "That form is not read: in its place, list each task's predecessors in a column 'predecessors'.");
            }
        }
    }

    /// <summary>For a task table without a column of links.</summary>
    public static void RefuseLinksElsewhere(Sheet sheet, TableLayout layout, TaskNames names, IEnumerable<Sheet> otherSheets)
    {
        if (otherSheets.FirstOrDefault(other => HoldsLinks(other, names)) is Sheet links)
        {
            throw sheet.Error($"the links seem to be on sheet {Texts.Quote(links.Name)}, and links on another sheet are not read. "
                + "List each task's predecessors in a column 'predecessors' of the task table. "
                + $"If the tasks may really take any order, say {layout.Option("predecessors", "none")}.");
        }
    }

    /// <summary>The next rows' names head the next columns, in the same order, and the cells where they cross are marks.</summary>
    private static bool StartsMatrix(SheetRow header, List<SheetRow> below, int first) =>
        Enumerable.Range(0, first).Any(names => !Amounts.LooksLikeOne(header[names])
            && below.Index().All(row => !row.Item[names].IsEmpty && row.Item[names].Text == header[first + row.Index].Text))
        && below.TrueForAll(row => Enumerable.Range(first, below.Count).All(column => row[column].Text is "" or "-1" or [< '2' or > '9']));

    private static bool HoldsLinks(Sheet sheet, TaskNames names)
    {
        if (sheet.IsHidden || sheet.Rows.Count == 0)
            return false;
        List<Role> roles = [.. sheet.Rows[0].Cells.Select(cell => Heading.Read(cell.Text).Role)];
        List<int[]> rows = [.. sheet.Rows.Take(TableLayout.SampleRows)
            .Select(row => row.Cells.Take(TableLayout.SampleRows)
                .SelectMany(cell => names.Readings(cell).FirstOrDefault() ?? []).ToArray())];
        if (Heading.Read(sheet.Name).Role is Role.Predecessors or Role.Successors)
            return rows.Exists(tasks => tasks.Length > 0);

        // A sheet with times is another version of the line, and one with stations is a plan.
        if (roles.Contains(Role.Time) || roles.Contains(Role.Station))
            return false;
        return roles.Contains(Role.Predecessors) || roles.Contains(Role.Successors)
            ? rows.Exists(tasks => tasks.Length > 1)
            : rows.Count > 2 && rows.Skip(1).All(tasks => tasks is [int before, int after] && before != after);
    }
}
