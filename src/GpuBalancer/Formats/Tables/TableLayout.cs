using System.Globalization;

namespace GpuBalancer.Formats.Tables;

/// <summary>
/// Where a task table's header is, and what each column holds: by the user's word, then by its header, then by its content.
/// </summary>
internal sealed class TableLayout
{
    private const int MostTitleRows = 40, MostInferred = 60, SampleRows = 300;

    private readonly Sheet sheet;
    private readonly List<SheetRow> sample;

    /// <summary>The roles that the user has given, or denied with "none".</summary>
    private readonly HashSet<Role> given = [];

    public TableLayout(Sheet sheet, string? columns)
    {
        this.sheet = sheet;
        Header = FindHeader(sheet);
        Body = sheet.Rows.FindAll(row => row.Number > (Header?.Number ?? 0));
        sample = Body.FindAll(row => row.Filled > 1);
        if (sample.Count == 0)
            throw sheet.Error("there is no table of tasks. Give one row for each task, with its name, its time and its predecessors.");
        Headings = [.. Enumerable.Range(0, Math.Max(Header?.Cells.Length ?? 0, sample.Max(row => row.Cells.Length)))
            .Select(column => IsWorkContent(column) ? new Heading(Role.Time) : Heading.Read(Title(column)))];
        foreach (string pair in columns?.Split(',', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries) ?? [])
            Assign(pair);
        ChooseNamesAndLinks();
        foreach (int column in Columns(Role.Predecessors, Role.Successors, Role.Together, Role.Apart, Role.FixedStations)
            .Concat(UndirectedLinks))
        {
            sheet.Unmerge(Body, column);
        }
    }

    public SheetRow? Header { get; }

    /// <summary>Every row below the header.</summary>
    public List<SheetRow> Body { get; }

    /// <summary>By column.</summary>
    public Heading[] Headings { get; }

    public int NameColumn { get; private set; }

    /// <summary>Columns of tasks whose header does not say whether they come before or after.</summary>
    public List<int> UndirectedLinks { get; } = [];

    public bool IsWithoutLinks => given.Contains(Role.Predecessors) || given.Contains(Role.Successors);

    /// <summary>How sure it is that the sheet holds a task table: 0 to 3.</summary>
    public static int Certainty(Sheet sheet) => sheet.Rows.Take(MostTitleRows).Select(Heading.CoreRoles).DefaultIfEmpty().Max();

    public string Title(int column) => Header?[column].Text ?? "";

    public string Describe(int column) =>
        $"column {Sheet.Letters(column)}{(Title(column).Length > 0 ? $" ({Row.Quote(Title(column))})" : "")}";

    public List<int> Columns(params Role[] roles) =>
        [.. Enumerable.Range(0, Headings.Length).Where(column => roles.Contains(Headings[column].Role) && column != NameColumn)];

    /// <summary>The one column of plain times.</summary>
    public int TimeColumn()
    {
        List<int> named = Columns(Role.Time).FindAll(column => given.Contains(Role.Time) || HasContent(column));
        List<int> numeric = named.FindAll(IsNumeric);
        List<int> found = numeric.Count > 0 ? numeric : named.Count > 0 ? named
            : Columns(Role.Unknown).Except(UndirectedLinks).Where(IsNumeric).ToList();
        if (named.Count == 0 && found.Count > 1)
        {
            found.RemoveAll(column =>
                sample.Count > 3 && sample.Take(sample.Count - 1).Index().All(row => row.Item[column].Text == $"{row.Index + 1}"));
        }

        return found switch
        {
            [int only] => only,
            [] => throw sheet.Error("no column holds the tasks' times. Head it 'time', or name it with --columns time=LETTER."),
            _ => throw Ambiguity("the times", found, "time"),
        };
    }

    public InputException Ambiguity(string what, List<int> columns, string role) => new(
        $"{sheet.Place}{(Header is null ? "" : $", {(sheet.Separator is null ? "row" : "line")} {Header.Number}")}: "
        + $"{what} may be in {string.Join(" or in ", columns.Take(5).Select(Describe))}. "
        + $"Say which, as in --columns {role}={Sheet.Letters(columns[0])}.");

    /// <summary>The row with most of the usual words; failing that, the last full row of text above the first row with a number.</summary>
    private static SheetRow? FindHeader(Sheet sheet)
    {
        List<SheetRow> top = [.. sheet.Rows.Take(MostTitleRows)];
        if (Certainty(sheet) > 1)
            return top.MaxBy(Heading.CoreRoles);
        int usual = top.Select(row => row.Filled).Order().ElementAtOrDefault(top.Count / 2);
        int first = top.FindIndex(row => row.Filled >= Math.Max(2, usual - 1) && row.Cells.Any(Amounts.LooksLikeOne)
            && !row.Cells.First(cell => !cell.IsEmpty).Text.EndsWith(':'));
        return top.Take(first < 0 ? 1 : first)
            .LastOrDefault(row => row.Filled >= Math.Max(2, usual - 1) && !row.Cells.Any(Amounts.LooksLikeOne));
    }

    /// <summary>The phrase heads times as often as descriptions.</summary>
    private bool IsWorkContent(int column) =>
        Title(column).StartsWith("work content", StringComparison.OrdinalIgnoreCase) && IsNumeric(column);

    private bool HasContent(int column) => sample.Exists(row => !row[column].IsEmpty);

    private bool IsNumeric(int column) => sample.Take(SampleRows).Average(row => Amounts.LooksLikeOne(row[column]) ? 1 : 0) >= 0.6;

    private void Assign(string pair)
    {
        if (pair.Split('=', 2, StringSplitOptions.TrimEntries) is not [string key, string places]
            || Heading.Read(key) is not { Role: > Role.Ignored } heading)
        {
            throw new InputException($"--columns has '{pair}'. Write pairs such as task=A,time=C,predecessors=D+E; "
                + "there are also successors, description and the other headers of the manual.");
        }

        heading = key.Equals("name", StringComparison.OrdinalIgnoreCase) || heading.Role == Role.Task ? new Heading(Role.Number) : heading;
        for (int column = 0; column < Headings.Length; column++)
        {
            if (Headings[column].Role == heading.Role
                && (heading.Of is "" || Headings[column].Of is "" || Headings[column].Of == heading.Of))
            {
                Headings[column] = new Heading(Role.Ignored);
            }
        }

        given.Add(heading.Role);
        foreach (string place in Locate(places) >= 0 ? [places] : places == "none" ? [] : places.Split('+', StringSplitOptions.TrimEntries))
        {
            Headings[Locate(place) is >= 0 and int column
                ? column
                : throw sheet.Error($"--columns names {Row.Quote(place)}, which is no column here. Give a header, a letter or a number.")] =
                    heading;
        }

        int Locate(string place) =>
            new Func<int, string>[] { Title, Sheet.Letters, column => (column + 1).ToString(CultureInfo.InvariantCulture) }
                .SelectMany(name => Enumerable.Range(0, Headings.Length)
                    .Where(column => name(column).Equals(place, StringComparison.OrdinalIgnoreCase))).FirstOrDefault(-1);
    }

    /// <summary>The names are in the column that the links refer to.</summary>
    private void ChooseNamesAndLinks()
    {
        NameColumn = -1;
        List<int> known = Columns(Role.Predecessors, Role.Successors);
        List<int> unknown = [.. Columns(Role.Unknown).Take(MostInferred).Where(HasContent)];
        IEnumerable<int> candidates = given.Contains(Role.Number)
            ? Columns(Role.Number)
            : Columns(Role.Number, Role.Task, Role.Description).Where(HasContent).Take(MostInferred)
                .Concat(
                    unknown.Where(column => sample.Select(row => row[column].Text).Where(
                        text => text.Length > 0).Distinct().Count() >= 0.7 * sample.Count).Take(6));

        // "Required tasks" reads like a column of names.
        List<int> vague = [.. unknown.Concat(Columns(Role.Task).Take(MostInferred)).Order()];
        var options = candidates.Select(column =>
        {
            TaskNames names = new(sample.Select(row => row[column].Text));
            List<int> links = known.Count > 0 || IsWithoutLinks
                ? known
                : vague.FindAll(
                    other => sample[0][other] != sample[0][column] && Tally(names, other) is { None: > 0, Found: > 0 } tally
                        && tally.Found >= tally.Lost);
            return (Column: column, Names: names, Links: links, Found: links.Sum(link => Tally(names, link).Found),
                Rank: Headings[column].Role is Role.Task ? Role.Number : Headings[column].Role);
        }).OrderByDescending(option => option.Found).ThenByDescending(option => option.Rank)
            .ThenByDescending(option => Headings[option.Column].Role).ToList();
        if (options is not [var best, ..])
            throw sheet.Error("no column names the tasks. Head it 'task', or name it with --columns task=LETTER.");

        // A typing error in one link must not hand the names to a column that happens to match it.
        best = options.Find(option => option.Rank == Role.Number && option.Found > 0
            && best.Rank == Role.Unknown) is { Names: not null } headed ? headed : best;
        if (options.Find(option => option.Column != best.Column && option.Found == best.Found && option.Rank == best.Rank
            && !Arcs(option.Names, option.Links).SequenceEqual(Arcs(best.Names, best.Links))) is { Names: not null } rival)
        {
            throw Ambiguity("the tasks' names", [best.Column, rival.Column], "task");
        }

        NameColumn = best.Column;
        UndirectedLinks.AddRange(known.Count > 0 ? [] : best.Links);
        UndirectedLinks.ForEach(column => Headings[column] = default);
        bool Continues(int left, int right) =>
            right == left + 1 && !sample.Exists(row => best.Names.MeansNone(row[left].Text) && !best.Names.MeansNone(row[right].Text));
        if (UndirectedLinks.Zip(UndirectedLinks.Skip(1)).Any(pair => !Continues(pair.First, pair.Second)))
            throw Ambiguity("the predecessors", UndirectedLinks, "predecessors");

        // Links run on into columns without a header of their own.
        for (int column = 1; column < Headings.Length; column++)
        {
            if (Headings[column - 1].Role is Role.Predecessors or Role.Successors && Headings[column].Role == Role.Unknown
                && column != NameColumn && !given.Contains(Headings[column - 1].Role)
                && (Title(column).Length == 0 || Title(column).All(char.IsAsciiDigit))
                && (Tally(best.Names, column).Found > 0
                    || sample.TrueForAll(row => !row[column].Text.Contains(' ', StringComparison.Ordinal))))
            {
                Headings[column] = Headings[column - 1];
            }
        }
    }

    private (int None, int Found, int Lost) Tally(TaskNames names, int column)
    {
        List<List<int[]>> readings =
            [.. sample.Where(row => !row[column].IsEmpty).Take(SampleRows).Select(row => names.Readings(row[column]))];
        return (sample.Count(row => names.MeansNone(row[column].Text)), readings.Count(lists => lists is [[_, ..], ..]),
            readings.Count(lists => lists is []));
    }

    private IEnumerable<(int, int)> Arcs(TaskNames names, List<int> links) =>
        sample.Take(SampleRows).SelectMany(
            (row, index) => links.SelectMany(link => names.Readings(row[link]).FirstOrDefault() ?? []).Select(other => (index, other)));
}
