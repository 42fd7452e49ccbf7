namespace GpuBalancer.Formats;

/// <summary>Tells by their content which columns hold links. Where tasks are numbered, times and flags can look like links too.</summary>
internal sealed class LinkEvidence(TableLayout layout, TaskNames names)
{
    /// <summary>How many of a column's cells name no task, name known tasks, and name an unknown one.</summary>
    public (int None, int Found, int Lost) Tally(int column)
    {
        List<List<int[]>> readings = [.. layout.Sample.Where(row => !row[column].IsEmpty).Take(TableLayout.SampleRows)
            .Select(row => names.Readings(row[column]))];
        return (layout.Sample.Count(row => names.MeansNone(row[column].Text)), readings.Count(lists => lists is [[_, ..], ..]),
            readings.Count(lists => lists is []));
    }

    /// <summary>Those of the columns that hold links, if the names are in <paramref name="nameColumn"/>.</summary>
    public List<int> Among(List<int> columns, int nameColumn)
    {
        List<int> links = columns.FindAll(column => Tally(column) is { None: > 0, Found: > 0 } tally && tally.Found >= tally.Lost);
        List<int> numbers = columns.FindAll(column => !links.Contains(column) && layout.IsNumeric(column));
        bool hasTimes = layout.Columns(Role.Time).Count > 0;
        links.RemoveAll(column => HoldsSingleNumbers(column)
            && (IsOftenNoLink(column, nameColumn) || (!hasTimes && numbers.Exists(other => IsSibling(column, other)))));

        // Of numbered columns such as "Link 1" and "Link 2", one may well name only task 1.
        HashSet<string> stems = [.. links.Where(column => !layout.HoldsFlags(column)).Select(Stem)];
        return links.FindAll(column => stems.Contains(Stem(column)));
    }

    private string Stem(int column) => string.Concat(layout.Title(column).Where(char.IsLetter));

    private bool HoldsSingleNumbers(int column) => layout.Sample.TrueForAll(row => row[column].Text.All(char.IsAsciiDigit));

    /// <summary>A few cells that name no task, or their own, are typing errors. Many are numbers of another kind.</summary>
    private bool IsOftenNoLink(int column, int nameColumn)
    {
        int faults =
            layout.Sample.Count(row => names.Readings(row[column]) is [] || (!row[column].IsEmpty && row[column] == row[nameColumn]));
        return faults >= 2 && 5 * faults >= layout.Sample.Count;
    }

    /// <summary>Numbers under "Lamp S" are of one kind with those under "Lamp XL".</summary>
    private bool IsSibling(int column, int other) => layout.Headings[column].Role == Role.Unknown
        && layout.Title(column).Split(' ') is [string word, _, ..] && layout.Title(other).StartsWith($"{word} ", StringComparison.Ordinal)
        && Stem(column) != Stem(other);
}
