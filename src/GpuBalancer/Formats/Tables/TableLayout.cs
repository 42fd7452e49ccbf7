using System.Globalization;
using GpuBalancer.Model;

namespace GpuBalancer.Formats;

/// <summary>
/// Where a task table's header is, and what each column holds: by the user's word, then by its header, then by its content.
/// </summary>
internal sealed class TableLayout
{
    /// <summary>The keys of --columns that are no headers: the rows that are totals, and the columns to leave unread.</summary>
    public const string TotalsKey = "totals", IgnoreKey = "ignore";

    /// <summary>The keys of --columns that list the time columns of models, workers or robot types, one for each.</summary>
    public const string ModelsKey = "models", WorkersKey = "workers", RobotsKey = "robots";

    /// <summary>So many rows tell what a column holds.</summary>
    public const int SampleRows = 300;

    private const int MostTitleRows = 40, MostInferred = 60;

    private readonly Sheet sheet;
    private readonly string[] pairs;

    /// <summary>The roles that the user has given, or denied with "none".</summary>
    private readonly HashSet<Role> given = [];

    private readonly HashSet<int> namedByUser = [];

    /// <param name="sheet">The table.</param>
    /// <param name="columns">As --columns.</param>
    /// <param name="bounded">The names of the columns that have a limit.</param>
    public TableLayout(Sheet sheet, string? columns, IEnumerable<string> bounded)
    {
        this.sheet = sheet;
        Header = FindHeader(sheet);
        Body = sheet.Rows.FindAll(row => row.Number > (Header?.Number ?? 0));
        List<int> continued = ContinuedColumns.Join(Header, Body);
        Sample = Body.FindAll(row => row.Filled > 1);
        if (Sample.Count == 0)
            throw sheet.Error("there is no table of tasks. Give one row for each task, with its name, its time and its predecessors.");
        Headings = [.. Enumerable.Range(0, Math.Max(Header?.Cells.Length ?? 0, Sample.Max(row => row.Cells.Length)))
            .Select(column => IsWorkContent(column) ? new Heading(Role.Time) : Heading.Read(Title(column)))];
        continued.ForEach(column => Headings[column] = new Heading(Role.Ignored));
        pairs = columns?.Split(',', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries) ?? [];
        foreach (string pair in pairs)
            Assign(pair);
        Attributes = AttributeColumns.Locate(this, bounded);
        ChooseNamesAndLinks();
        foreach (int column in Columns([Role.Predecessors, Role.Successors, .. Forms.RestrictionRoles])
            .Concat(UndirectedLinks))
        {
            sheet.Unmerge(Body, column);
        }
    }

    public SheetRow? Header { get; }

    /// <summary>Every row below the header.</summary>
    public List<SheetRow> Body { get; }

    /// <summary>The rows of the body that are more than a title.</summary>
    public List<SheetRow> Sample { get; }

    /// <summary>The rows that the user has called totals, as in 7+12, or "none"; null if they have not said.</summary>
    public string? Totals { get; private set; }

    /// <summary>By column.</summary>
    public Heading[] Headings { get; }

    public int NameColumn { get; private set; } = -1;

    /// <summary>The columns that are read as attributes, whatever else they hold.</summary>
    public List<int> Attributes { get; }

    /// <summary>Columns of tasks whose header does not say whether they come before or after.</summary>
    public List<int> UndirectedLinks { get; } = [];

    public bool IsWithoutLinks => given.Contains(Role.Predecessors) || given.Contains(Role.Successors);

    /// <summary>How sure it is that the sheet holds a task table: 0 to 3.</summary>
    public static int Certainty(Sheet sheet) => sheet.Rows.Take(MostTitleRows).Select(Heading.CoreRoles).DefaultIfEmpty().Max();

    public string Title(int column) => Header?[column].Text ?? "";

    public string Describe(int column) =>
        $"column {Sheet.Letters(column)}{(Title(column).Length > 0 ? $" ({Texts.Quote(Title(column))})" : "")}";

    public List<int> Columns(params Role[] roles) =>
        [.. Enumerable.Range(0, Headings.Length).Where(column => roles.Contains(Headings[column].Role) && column != NameColumn)];

    public bool IsNamedByUser(int column) => namedByUser.Contains(column);

    /// <summary>Whether the user has said which columns hold this, if any.</summary>
    public bool IsGiven(Role role) => given.Contains(role);

    /// <summary>Whether --columns has this key.</summary>
    public bool Lists(string key) => Array.Exists(pairs, pair => Is(KeyOf(pair), key));

    public bool HasContent(int column) => Sample.Exists(row => !row[column].IsEmpty);

    public bool IsNumeric(int column) => Sample.Take(SampleRows).Average(row => Amounts.LooksLikeOne(row[column]) ? 1 : 0) >= 0.6;

    /// <summary>Mostly numbers, where it has anything but a mark for nothing.</summary>
    public bool HoldsAmounts(int column) =>
        Sample.Select(row => row[column]).Where(cell => !cell.IsEmpty && !Amounts.MeansImpossible(cell)).Take(SampleRows).ToList()
            is { Count: > 0 } filled && filled.Count(Amounts.LooksLikeOne) >= 0.6 * filled.Count;

    public bool CountsRows(int column) =>
        Sample.Count > 3 && Sample.SkipLast(1).Index().All(row => row.Item[column].Text == $"{row.Index + 1}");

    /// <summary>Only 0 and 1 under a header are no and yes. A total may count them.</summary>
    public bool HoldsFlags(int column) => Title(column).Length > 0 && Sample.Exists(row => row[column].Text is "0" or "1" or "1.0" or "1,0")
        && Sample.TrueForAll(row => row[column].Text is "" or "-" or "0" or "1" or "0.0" or "1.0" or "0,0" or "1,0"
            || row.Cells.Any(cell => RowLabels.Of(cell.Text) >= RowLabel.Subtotal));

    /// <summary>The whole option for a remedy, with what the user has given already.</summary>
    public string Option(string key, string value)
    {
        IEnumerable<string> kept = pairs.Where(pair => key == IgnoreKey || !Is(KeyOf(pair), key));
        return Texts.Typed("--columns", string.Join(',', kept.Append($"{key}={value}")));
    }

    public string Option(string key, List<int> columns) => Option(key, string.Join('+', columns.Select(Address)));

    public InputException HeaderError(string message) =>
        new($"{sheet.Place}{(Header is null ? "" : $", {(sheet.Separator is null ? "row" : "line")} {Header.Number}")}: {message}");

    public InputException Ambiguity(string what, List<int> columns, string role, string otherwise = "") => HeaderError(
        $"{what} may be in {string.Join(" or in ", columns.Take(5).Select(Describe))}. "
        + $"Say which, as in {Option(role, columns[..1])}.{otherwise}");

    private static bool Is(string text, string word) => text.Equals(word, StringComparison.OrdinalIgnoreCase);

    private static string KeyOf(string pair) => pair.Split('=')[0].Trim();

    /// <summary>What a key of --columns says that its columns hold; null for an unknown key.</summary>
    private static Heading? MeaningOf(string key) => key.ToLowerInvariant() switch
    {
        IgnoreKey => new Heading(Role.Ignored),
        ModelsKey or WorkersKey or RobotsKey => new Heading(Role.Time),
        "machine" or "machines" => new Heading(Role.Machine),
        "deviation" or "deviations" => new Heading(Role.Deviation),
        "attribute" or "attributes" => new Heading(Role.Attribute),
        "name" => new Heading(Role.Number),
        _ => Heading.Read(key) switch
        {
            { Role: Role.Task } => new Heading(Role.Number),
            { Role: > Role.Ignored } known => known,
            _ => null,
        },
    };

    private static string Ordinal(int column) => (column + 1).ToString(CultureInfo.InvariantCulture);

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

    private void Assign(string pair)
    {
        string[] sides = pair.Split('=', 2, StringSplitOptions.TrimEntries);
        if (sides is [string name, string rows] && Is(name, TotalsKey))
        {
            Totals = rows;
            return;
        }

        if (sides is not [string key, string places] || MeaningOf(key) is not Heading heading)
        {
            throw new InputException($"--columns has '{pair}'. Write pairs such as task=A,time=C,predecessors=D+E; "
                + "there are also successors, description, machine, deviation, models, workers and the other headers of the manual.");
        }

        string? owner = key.ToLowerInvariant() is (ModelsKey or WorkersKey or RobotsKey) and string plural ? plural[..^1] : null;
        if (heading.Role == Role.Time && given.Contains(Role.Time) && Array.Exists([ModelsKey, WorkersKey, RobotsKey], Lists))
        {
            throw new InputException($"--columns says twice where the times are, the second time with '{pair}'. Keep one. "
                + "For the models of each worker or robot, head the columns like 'time model 1 worker 2'.");
        }

        for (int column = 0; column < Headings.Length; column++)
        {
            if (Headings[column].Role == heading.Role
                && (heading.Of is "" || Headings[column].Of is "" || Headings[column].Of == heading.Of))
            {
                Headings[column] = new Heading(Role.Ignored);
            }
        }

        given.Add(heading.Role);
        HashSet<int> located = [];
        foreach (string place in Locate(places) >= 0 ? [places] : places == "none" ? [] : places.Split('+', StringSplitOptions.TrimEntries))
        {
            int column = Locate(place);
            if (column < 0)
                throw sheet.Error($"--columns names {Texts.Quote(place)}, which is no column here. Give a header, a letter or a number.");
            if (!located.Add(column))
                throw sheet.Error($"--columns names {Describe(column)} twice: a header counts before a letter. Give the columns' numbers.");
            Headings[column] = owner is null ? heading : new Heading(Role.Time, $"{owner} {located.Count}");
            namedByUser.Add(column);
        }
    }

    /// <summary>By header, by letter or by number, in this order; or -1.</summary>
    private int Locate(string place) => new Func<int, string>[] { Title, Sheet.Letters, Ordinal }
        .SelectMany(name => Enumerable.Range(0, Headings.Length).Where(column => Is(name(column), place))).FirstOrDefault(-1);

    /// <summary>A column's letter, unless that is another column's header.</summary>
    private string Address(int column) =>
        new[] { Sheet.Letters(column), Ordinal(column) }.FirstOrDefault(place => Locate(place) == column, Title(column));

    /// <summary>The names are in the column that the links refer to.</summary>
    private void ChooseNamesAndLinks()
    {
        List<int> known = Columns(Role.Predecessors, Role.Successors);
        List<int> unknown = [.. Columns(Role.Unknown).Take(MostInferred).Where(HasContent)];
        IEnumerable<int> candidates = given.Contains(Role.Number)
            ? Columns(Role.Number)
            : Columns(Role.Number, Role.Task, Role.Description).Where(HasContent).Take(MostInferred)
                .Concat(
                    unknown.Where(column => Sample.Select(row => row[column].Text).Where(
                        text => text.Length > 0).Distinct().Count() >= 0.7 * Sample.Count).Take(6));

        // "Required tasks" reads like a column of names.
        List<int> vague = [.. unknown.Concat(Columns(Role.Task).Take(MostInferred)).Order()];
        var options = candidates.Select(column =>
        {
            TaskNames names = new(Sample.Select(row => row[column].Text));
            LinkEvidence evidence = new(this, names);
            List<int> links = known.Count > 0 || IsWithoutLinks
                ? known
                : evidence.Among(vague.FindAll(other => Sample[0][other] != Sample[0][column]), column);
            return (Column: column, Names: names, Links: links, Found: links.Sum(link => evidence.Tally(link).Found),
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
            right == left + 1 && !Sample.Exists(row => best.Names.MeansNone(row[left].Text) && !best.Names.MeansNone(row[right].Text));
        if (UndirectedLinks.Zip(UndirectedLinks.Skip(1)).Any(pair => !Continues(pair.First, pair.Second)))
        {
            throw Ambiguity("the predecessors", UndirectedLinks, "predecessors",
                $" If each holds some, say {Option("predecessors", UndirectedLinks)}.");
        }

        // Links run on into columns without a header of their own.
        for (int column = 1; column < Headings.Length; column++)
        {
            if (Headings[column - 1].Role is Role.Predecessors or Role.Successors && Headings[column].Role == Role.Unknown
                && column != NameColumn && !given.Contains(Headings[column - 1].Role)
                && (Title(column).Length == 0 || Title(column).All(char.IsAsciiDigit))
                && (new LinkEvidence(this, best.Names).Tally(column).Found > 0
                    || Sample.TrueForAll(row => !row[column].Text.Contains(' ', StringComparison.Ordinal))))
            {
                Headings[column] = Headings[column - 1];
            }
        }
    }

    private IEnumerable<(int, int)> Arcs(TaskNames names, List<int> links) =>
        Sample.Take(SampleRows).SelectMany(
            (row, index) => links.SelectMany(link => names.Readings(row[link]).FirstOrDefault() ?? []).Select(other => (index, other)));
}
