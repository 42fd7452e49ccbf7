namespace GpuBalancer.Formats;

/// <summary>
/// A header of two rows: "Standard" above "time", or "Time (s)" above both "Model A" and "Model B". A title above a whole header, and a
/// first task that lacks its time, must not be taken for a part of it.
/// </summary>
internal static class TwoRowHeader
{
    /// <summary>The header of which this row is one half; or null if it is all of it.</summary>
    public static TableHeader? Around(Sheet sheet, SheetRow row)
    {
        int index = sheet.Rows.IndexOf(row);
        if (sheet.Rows.ElementAtOrDefault(index + 1) is SheetRow below && below.Number == row.Number + 1 && Continues(row, below))
            return Joined(row, below);
        return index > 0 && sheet.Rows[index - 1] is SheetRow above && above.Number == row.Number - 1 && Completes(above, row)
            ? Joined(above, row)
            : null;
    }

    private static Heading Meaning(Cell cell) => Heading.ReadLoosely(cell.Text);

    private static int ColumnOf(SheetRow row, Func<Heading, bool> isWanted) => Array.FindIndex(row.Cells, cell => isWanted(Meaning(cell)));

    private static bool IsUnit(Cell cell) => TimeUnits.Of(cell.Text) is not null && TimeLetters.Words(cell.Text).Length == 1;

    private static bool Continues(SheetRow upper, SheetRow lower)
    {
        int name = ColumnOf(upper, heading => heading.IsName), time = ColumnOf(upper, heading => heading.Role == Role.Time);
        Cell underName = lower[name >= 0 ? name : Array.FindIndex(upper.Cells, cell => !cell.IsEmpty)];
        bool spans = Enumerable.Range(0, lower.Cells.Length).Any(column => upper[column].IsEmpty && GroupOf(upper, lower, column) >= 0);
        if (lower.Cells.Any(Amounts.LooksLikeOne))
            return underName.IsEmpty && spans && OnlyCounts(upper, lower);
        if (lower.Cells.SequenceEqual(upper.Cells))
            return false;

        // A row of nothing but units is read with the tasks' rows.
        if (underName.IsBlank)
            return spans || (time >= 0 ? !lower[time].IsBlank && !IsUnit(lower[time]) : Heading.CoreRoles(lower) > 0 && lower.Filled > 1);
        bool isTask = underName.Text.Any(char.IsAsciiDigit) || underName.Text is [.., ' ', >= 'A' and <= 'Z'];
        return Meaning(underName).IsName && !isTask && lower.Filled > 1 && (spans || time < 0 || !lower[time].IsBlank);
    }

    /// <summary>As 1, 2 and 3 do under "Robot".</summary>
    private static bool OnlyCounts(SheetRow upper, SheetRow lower) => lower.Cells.Index().All(cell => !Amounts.LooksLikeOne(cell.Item)
        || cell.Item.Text == $"{cell.Index - GroupOf(upper, lower, cell.Index) + 1}");

    /// <summary>Whether the upper row says something of a name, a time or a link that the lower one lacks.</summary>
    private static bool Completes(SheetRow upper, SheetRow lower)
    {
        if (upper.Cells.Any(cell => Amounts.LooksLikeOne(cell) || cell.Text.EndsWith(':')) || (upper.Filled == 1 && !upper[0].IsEmpty))
            return false;
        return upper.Cells.Index().Any(cell => Meaning(cell.Item) switch
        {
            { Role: Role.Time } => ColumnOf(lower, other => other.Role == Role.Time) < 0 || AddsUnit(cell.Item, lower[cell.Index]),
            { IsLink: true } => ColumnOf(lower, other => other.IsLink) < 0 && (upper.Filled > 1 || Meaning(lower[cell.Index]) == default),
            { IsName: true } => lower[cell.Index].IsEmpty,
            _ => false,
        });

        static bool AddsUnit(Cell top, Cell own) =>
            Meaning(own).Role == Role.Time && TimeUnits.Of(own.Text) is null && TimeUnits.Of(top.Text) is not null;
    }

    /// <summary>The column whose upper cell stands over this one too, as a merged cell does; or -1.</summary>
    private static int GroupOf(SheetRow upper, SheetRow lower, int column)
    {
        while (column >= 0 && !lower[column].IsEmpty && upper[column].IsEmpty)
            column--;
        return lower[column].IsEmpty ? -1 : column;
    }

    private static TableHeader Joined(SheetRow upper, SheetRow lower)
    {
        IEnumerable<Cell> titles = Enumerable.Range(0, Math.Max(upper.Cells.Length, lower.Cells.Length)).Select(column =>
        {
            if (lower[column].IsBlank)
                return upper[column];
            (Cell top, Cell own) = (upper[GroupOf(upper, lower, column)], lower[column]);
            return top.IsEmpty || StandsAlone(Meaning(top), Meaning(own), isSpanned: upper[column].IsEmpty)
                ? new Cell(own.Text)
                : new Cell($"{top.Text} {own.Text}");
        });
        return new TableHeader(lower with { Cells = [.. titles] }, [upper, lower]);
    }

    /// <summary>"Predecessors" beside the group "Time" is no time, and nor is "Task" under "Time study".</summary>
    private static bool StandsAlone(Heading top, Heading own, bool isSpanned) => (top.Role == Role.Time && own.IsName)
        || (isSpanned && own.Role != Role.Unknown && own.Role != top.Role && top.Role != Role.Unknown && own.Of is "");
}
