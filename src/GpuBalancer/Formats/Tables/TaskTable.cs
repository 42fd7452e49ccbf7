using System.Globalization;
using System.Text.Json;
using GpuBalancer.Lines;
using GpuBalancer.Problems.Cobot;
using GpuBalancer.Problems.Disassembly;

namespace GpuBalancer.Formats.Tables;

/// <summary>Turns a task table into the sections of a tagged file, so that one reader for each problem serves both forms.</summary>
internal sealed class TaskTable
{
    private readonly Sheet sheet;
    private readonly TableLayout layout;
    private readonly TaggedFile file;
    private readonly List<SheetRow> rows;
    private readonly Amounts amounts;
    private readonly TableLinks links;
    private readonly List<(string What, List<int> Columns)> used = [];
    private readonly int models, robots;

    public TaskTable(Sheet sheet, SideTables sides, InstanceOptions options)
    {
        (this.sheet, layout, file) = (sheet, new TableLayout(sheet, options.Columns), new TaggedFile(sheet.File) { IsTable = true });
        string problem = (options.Problem ?? sides.Problem ?? InferProblem(sides)).ToLowerInvariant();
        (models, robots) = (problem is "multi-manned" or "two-sided" ? Count("model") : 0, problem switch { "robotic" or "two-sided" => Count("robot"), "cobot" => Math.Max(1, Count("cobot")), _ => 0 });
        List<string> owners = problem == "cobot"
            ? ["worker", .. Owners("cobot", robots), .. Owners("together", robots)]
            : [.. Owners("model", models).SelectMany(model => Owners("robot", robots).Select(robot => $"{model} {robot}".Trim()))];
        List<int> times = owners is [""] ? [layout.TimeColumn()] : Owned(Role.Time, owners, problem);
        if (owners is not [""] && layout.Columns(Role.Time).Except(times).FirstOrDefault(-1) is >= 0 and int stray)
            throw layout.Ambiguity("the times", [stray, times[0]], "time");

        amounts = new Amounts(sheet, layout.Body.SelectMany(row => times.Select(column => row[column])), options.DecimalMark);
        TaskRows tasks = new(sheet, layout, times[0], amounts);
        (rows, List<string> remarks) = (tasks.Rows, []);
        links = new TableLinks(sheet, layout, rows, remarks);
        Add(Tags.Problem, problem);
        Add(Tags.TaskCount, $"{rows.Count}");
        Add(Tags.Models, models > 0 ? $"{models}" : null);
        Add(Tags.RobotTypes, robots > 0 ? $"{robots}" : null);
        AddNames();
        AddTimes(problem, times, tasks.Unit);
        Add(Tags.Precedence, links.Precedence().Select(arc => (arc.Row, $"{arc.Before + 1},{arc.After + 1}")));
        used.AddRange([("predecessors", layout.Columns(Role.Predecessors)), ("successors", layout.Columns(Role.Successors))]);
        if (layout.Columns(Role.Predecessors, Role.Successors).Count == 0 && !layout.IsWithoutLinks && problem != "disassembly")
            file.Warn($"{sheet.Place}: no column holds predecessors or successors, so the tasks may take any order. If one does, name it with --columns predecessors=LETTER.");
        AddRestrictions();
        AddOwnColumns(problem, owners);
        sides.AddTo(file, problem, links.Names, rows.Count, robots);
        Explain(problem, tasks.Skipped, remarks);
    }

    public TaggedFile File => file;

    public static string List(List<int> numbers) => string.Join(", ", numbers.Take(10)) + (numbers.Count > 10 ? $" and {numbers.Count - 10} more" : "");

    public static IEnumerable<string> Owners(string kind, int count) => count == 0 ? [""] : Enumerable.Range(1, count).Select(number => $"{kind} {number}");

    /// <summary>Values of formulas can have any number of decimals. They keep as many as leave room to add them up.</summary>
    public static decimal[][] Rounded(decimal[][] values, string what, Action<string> warn)
    {
        if (values.All(row => row.All(value => value.Scale <= Scale.MaxDecimals || decimal.Round(value, Scale.MaxDecimals) == value)))
            return values;
        int decimals = (int)Math.Clamp(Math.Log10(Scale.MaxValue / 4.0 / Math.Max(1, values.Sum(row => (double)row.Max()))), 0, Scale.MaxDecimals);
        if (values.Any(row => row.Any(value => Math.Abs(decimal.Round(value, decimals) - value) > 1e-9m)))
            warn($"the {what} values are rounded to {decimals} decimals.");
        return Array.ConvertAll(values, row => Array.ConvertAll(row, value => decimal.Round(value, decimals)));
    }

    private static string? SideOf(string text) => text.ToUpperInvariant() switch
    {
        "L" or "LEFT" or "LINKS" or "G" or "GAUCHE" => "L",
        "R" or "RIGHT" or "RECHTS" or "D" or "DROITE" => "R",
        "E" or "EITHER" or "ANY" or "EGAL" or "L/R" or "" or "-" => "E",
        _ => null,
    };

    private string InferProblem(SideTables sides) => layout.Columns(Role.Blockers).Count > 0 ? "disassembly"
        : layout.Columns(Role.Side).Exists(column => layout.Body.Count(row => SideOf(row[column].Text) is "L" or "R") > layout.Body.Count(row => SideOf(row[column].Text) is null)) ? "two-sided"
        : sides.Has(SideTables.Workers) ? "multi-manned"
        : Count("cobot") > 0 ? "cobot"
        : Count("robot") > 0 ? "robotic"
        : "simple";

    /// <summary>The highest number that a time's header gives to a model or a robot.</summary>
    private int Count(string kind) => layout.Columns(Role.Time).SelectMany(column => layout.Headings[column].Of.Split(' ') is var words ? words.Zip(words.Skip(1)) : [])
        .Where(pair => pair.First == kind).Select(pair => int.Parse(pair.Second, CultureInfo.InvariantCulture)).DefaultIfEmpty().Max();

    private List<int> Owned(Role role, IEnumerable<string> owners, string problem)
    {
        (ILookup<string, int> columns, string word) = (layout.Columns(role).ToLookup(column => layout.Headings[column].Of), role.ToString().ToLowerInvariant());
        return [.. owners.Select(owner => columns[owner].ToList() switch
        {
            [int only] => only,
            [] => throw sheet.Error($"a {problem} line needs a column '{$"{word} {owner}".Trim()}'. Add it, or name another problem; 'gpubalancer convert' gives a template."),
            List<int> several => throw layout.Ambiguity($"the {word} {owner}".Trim(), several, $"{word} {owner}".Trim().Replace(' ', '_')),
        })];
    }

    private void Add(string tag, string? value) => Add(tag, value is null ? null : [(rows[0], value)]);

    private void Add(string tag, IEnumerable<(SheetRow Row, string Text)>? lines)
    {
        if (lines is not null)
            file.Add(tag, sheet.ToRow(layout.Header ?? rows[0], "")).Rows.AddRange(lines.Select(line => sheet.ToRow(line.Row, line.Text)));
    }

    private void AddNames()
    {
        used.Add(("tasks", [layout.NameColumn]));
        if (rows.Index().Any(row => row.Item[layout.NameColumn].Text != $"{row.Index + 1}"))
            Add(Tags.TaskNames, Quoted(layout.NameColumn));
        foreach (int column in layout.Columns(Role.Description).Concat(layout.Columns(Role.Task)).Take(1))
        {
            Add(Tags.TaskDescriptions, Quoted(column));
            used.Add(("descriptions", [column]));
        }

        IEnumerable<(SheetRow, string)> Quoted(int column) => rows.Index().Where(row => !row.Item[column].IsEmpty)
            .Select(row => (row.Item, $"{row.Index + 1} \"{JsonEncodedText.Encode(row.Item[column].Text, System.Text.Encodings.Web.JavaScriptEncoder.UnsafeRelaxedJsonEscaping)}\""));
    }

    /// <summary>Times keep their unit. If they come in several, all become seconds.</summary>
    private void AddTimes(string problem, List<int> columns, string? unitRow)
    {
        (string[] titles, bool isByModel) = ([.. columns.Select(layout.Title)], models > 0);
        string?[] headed = Array.ConvertAll(titles, title => Amounts.UnitOf(title) ?? unitRow);
        (decimal Value, string? Unit)?[][] cells = [.. rows.Select(row => columns.Select((column, place) => (problem == "cobot" && place > 0) || isByModel ? links.Names.MeansNone(row[column].Text) && !Amounts.LooksLikeOne(row[column]) : false)
            .Select((isNone, place) => isNone ? null : Own(amounts.Read(row, columns[place], "time", titles[place]), place)).ToArray())];
        string?[] units = [.. cells.SelectMany(row => row).Where(cell => cell?.Value > 0).Select(cell => cell!.Value.Unit).Distinct()];
        if (units.Length > 1 && Array.FindIndex(cells, row => row.Any(cell => cell is { Value: > 0, Unit: null })) is >= 0 and int bare)
            throw sheet.Error(rows[bare], columns[Array.FindIndex(cells[bare], cell => cell is { Value: > 0, Unit: null })], "this time has no unit, and others have one or are clock times. Write them all alike.");

        decimal[][] values = Array.ConvertAll(cells, row => Array.ConvertAll(row, cell => cell?.Value * (units.Length > 1 ? Amounts.Seconds(cell?.Unit ?? "s") : 1) ?? 0));
        values = Rounded(values, "time", warning => file.Warn($"{sheet.Place}: {warning}"));
        if (problem == "cobot")
            values = [.. values.Select((row, task) => row.Select((value, place) => cells[task][place] is null ? CobotReader.ImpossibleInFile : value).ToArray())];
        string? unit = units.Length > 1 ? "s" : units.FirstOrDefault();
        Add(Tags.TimeUnit, unit);
        AddValues(Tags.TaskTimes, values, problem == "two-sided" && isByModel);
        used.Add((unit is null ? "times" : $"times in {unit}{(rows[0][columns[0]] is { Kind: CellKind.Text } first && first.Text.Count(':') == 1 ? $" ({first.Text} is {values[0][0]})" : "")}", columns));

        (decimal, string?)? Own((decimal Value, string? Unit) cell, int place) => (cell.Value, cell.Unit ?? headed[place]);
    }

    private void AddValues(string tag, decimal[][] values, bool isByModel = false) => Add(tag, values.SelectMany((row, task) => row.Chunk(isByModel ? row.Length / models : row.Length)
        .Select((part, model) => (rows[task], $"{task + 1} {(isByModel ? $"{model + 1} " : "")}{string.Join(' ', part.Select(value => Cell.Of(value).Text))}"))));

    private void AddNumbers(string tag, string what, List<int> columns, bool isByModel = false)
    {
        if (columns.Count == 0)
            return;
        Amounts own = new(sheet, rows.SelectMany(row => columns.Select(column => row[column])), amounts.Mark);
        decimal[][] values = [.. rows.Select(row => columns.Select(column => row[column].Text is "" or "-" && tag is Tags.Demand or Tags.TaskSetups ? 0 : own.Read(row, column, what).Value).ToArray())];
        AddValues(tag, tag == Tags.Positions ? values : Rounded(values, what, warning => file.Warn($"{sheet.Place}: {warning}")), isByModel);
        used.Add((what, columns));
    }

    private void AddRestrictions()
    {
        foreach ((string tag, List<int> columns) in new[] { (Tags.PositiveZoning, layout.Columns(Role.Together)), (Tags.NegativeZoning, layout.Columns(Role.Apart)) }.Where(zoning => zoning.Item2.Count > 0))
        {
            Add(tag, rows.SelectMany((row, task) => columns.SelectMany(column => links.Read(task, column)).Select(other => (row, $"{task + 1},{other + 1}"))));
            used.Add((tag, columns));
        }

        foreach (int column in layout.Columns(Role.FixedStations) is { Count: > 1 } several ? throw layout.Ambiguity("the fixed stations", several, "fixed_stations") : layout.Columns(Role.FixedStations))
        {
            Add(Tags.FixedStations, rows.Index().Where(row => !new TaskNames([]).MeansNone(row.Item[column].Text) && !row.Item[column].Text.Equals("any", StringComparison.OrdinalIgnoreCase))
                .Select(row => (row.Item, $"{row.Index + 1} {string.Join(' ', Stations(row.Item, column))}")));
            used.Add((Tags.FixedStations, [column]));
        }
    }

    private IEnumerable<int> Stations(SheetRow row, int column) => row[column].Text.Replace(" -", "-", StringComparison.Ordinal).Replace("- ", "-", StringComparison.Ordinal)
        .Split([',', ';', ' ', '|', '/', '\n'], StringSplitOptions.RemoveEmptyEntries).SelectMany(word => row[column].Kind is CellKind.Text or CellKind.Number
            && Array.ConvertAll(word.Split('-', '–'), end => int.TryParse(end, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out int number) && number <= PrecedenceGraph.MaxTasks ? number : 0) is { Length: <= 2 } ends && ends[0] > 0 && ends[^1] >= ends[0]
            ? Enumerable.Range(ends[0], ends[^1] - ends[0] + 1)
            : throw sheet.Error(row, column, $"{Row.Quote(row[column].Text)} is not a list of stations. Write it as text, such as 2; 4-6."));

    private void AddOwnColumns(string problem, List<string> owners)
    {
        if (problem == "multi-manned")
            AddNumbers(Tags.TaskEnergy, "energy", Owned(Role.Energy, owners, problem));
        if (problem == "two-sided")
        {
            int side = Owned(Role.Side, [""], problem)[0];
            Add(Tags.Sides, rows.Select((row, task) => (row, $"{task + 1} {SideOf(row[side].Text) ?? throw sheet.Error(row, side, $"the side {Row.Quote(row[side].Text)} is unknown. Write L, R or E.")}")));
            used.Add(("sides", [side]));
            AddNumbers(Tags.TaskSetups, "setup", Optional(Role.Setup, owners), models > 0);
        }

        if (problem != "disassembly")
            return;
        AddNumbers(Tags.Demand, "demand", Optional(Role.Demand, [""]));
        AddNumbers(Tags.Tools, "tool", Optional(Role.Tool, [""]));
        AddNumbers(Tags.Positions, "position", Optional(Role.Position, ["x", "y", "z"]));

        // An empty cell is a direction that the part can never take, and "none" one without blockers.
        List<int> ways = Owned(Role.Blockers, Blocking.Names.Where(way => layout.Headings.Contains(new Heading(Role.Blockers, way))), problem);
        Add(Tags.Interference, ways.Count == 0 ? null : rows.SelectMany((row, part) => ways.Where(column => row[column].Text is not ("" or "never"))
            .Select(column => (row, $"{part + 1} {layout.Headings[column].Of} {(row[column].Text == "free" ? "" : string.Join(' ', links.Read(part, column).Select(blocker => blocker + 1)))}".Trim()))));
        used.Add(("blockers", ways));

        List<int> Optional(Role role, List<string> of) => layout.Columns(role).Count > 0 ? Owned(role, of, problem) : [];
    }

    private void Explain(string problem, List<int> skipped, List<string> remarks)
    {
        file.Reading.Add($"a {problem} line of {rows.Count} tasks, {(layout.Header is null ? "without a header" : $"with its header in row {layout.Header.Number}")}");
        file.Reading.AddRange(used.Where(entry => entry.Columns.Count > 0).Select(entry =>
            $"{entry.What}: {(entry.Columns.Count > 3 ? $"{entry.Columns.Count} columns from {layout.Describe(entry.Columns[0])}" : string.Join(", ", entry.Columns.Select(layout.Describe)))}"));
        List<int> unread = [.. Enumerable.Range(0, layout.Headings.Length).Except(used.SelectMany(entry => entry.Columns)).Where(column => rows.Exists(row => !row[column].IsEmpty))];
        file.Reading.AddRange(unread.Count > 0 ? [$"not read: {string.Join(", ", unread.Take(12).Select(layout.Describe))}{(unread.Count > 12 ? " and more" : "")}"] : []);
        file.Reading.AddRange(skipped.Count > 0 ? [$"skipped as titles, totals or notes: row {List(skipped)}", .. remarks] : remarks);
    }
}
