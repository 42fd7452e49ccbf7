using System.Globalization;
using GpuBalancer.Problems.Cobot;
using GpuBalancer.Problems.Disassembly;

namespace GpuBalancer.Formats.Tables;

/// <summary>The table form of a tagged file that has been read without a fault.</summary>
/// <param name="file">Its sections.</param>
/// <param name="instance">What they were read as.</param>
/// <param name="deniesTotals">Whether to say that no row is a total, because a task would be taken for one.</param>
internal sealed class InstanceTables(TaggedFile file, Instance instance, bool deniesTotals)
{
    private readonly string[] names =
        [.. GraphReader.Texts(file, Tags.TaskNames, instance.TaskCount).Select((name, task) => name ?? $"{task + 1}")];
    private readonly List<(string Header, Func<int, Cell> Of)> columns = [];

    public IEnumerable<(string Name, IEnumerable<Cell[]> Rows)> Sheets()
    {
        yield return ("Tasks", Tasks());
        yield return (SideTables.Line, [
            Texts("setting", "value"), [new("format"), Cell.Of((decimal)SideTables.Format)], Texts(Tags.Problem, instance.Problem),
            .. deniesTotals ? [Texts(TableLayout.TotalsKey, "none")] : Array.Empty<Cell[]>(),
            .. SideTables.Settings.Where(tag => Rows(tag).Any()
                && (tag != Tags.OrderStrength || Rows(tag).First() is [string only] && Amounts.LooksLikeOne(new Cell(only))))
                .Select(tag => (Cell[])[new(tag), .. Rows(tag).First().Select(Number)]),
        ]);
        foreach (var table in SideTables.Columns.Where(entry => file.Has(entry.Tag)).GroupBy(entry => entry.Table))
        {
            List<List<string>[]> parts = [.. table.Select(entry => ById(entry.Tag, entry.Headers.Length))];
            yield return (table.Key, [
                Texts([SideTables.Keys[table.Key], .. table.SelectMany(entry => entry.Headers)]),
                .. parts[0].Select((_, index) => (Cell[])[Cell.Of(index + 1m), .. parts.SelectMany(part => part[index]).Select(Number)]),
            ]);
        }

        if (file.Has(Tags.Setups))
        {
            yield return (SideTables.Setups,
                Rows(Tags.Setups).OrderBy(row => Whole(row[0]))
                    .Select((row, index) => (Cell[])[Number(row[0]), Name(index % names.Length), .. row.Skip(1).Select(Number)])
                    .Prepend(Texts(["robot", "from", .. names])));
        }

        if (file.Has(Tags.Distances))
            yield return (SideTables.Distances, Matrix(Tags.Distances, names));
        if (file.Has(Tags.ToolChanges))
            yield return (SideTables.ToolChanges, Matrix(Tags.ToolChanges, [.. Rows(Tags.ToolChanges).Select((_, tool) => $"{tool + 1}")]));
    }

    private static Cell[] Texts(params IEnumerable<string> texts) => [.. texts.Select(Cell.Of)];

    private static Cell Number(string word) => Cell.Of(decimal.Parse(word, NumberStyles.Float, CultureInfo.InvariantCulture));

    private static int Whole(string word) => (int)decimal.Parse(word, NumberStyles.Float, CultureInfo.InvariantCulture);

    private IEnumerable<List<string>> Rows(string tag) => file.Peek(tag)?.Rows.Select(row => row.Words()) ?? [];

    /// <summary>Each id's values. The public cobot files give them without ids.</summary>
    private List<string>[] ById(string tag, int width) =>
        [.. Rows(tag).OrderBy(row => row.Count > width ? Whole(row[0]) : 0).Select(row => row[^width..])];

    private Cell Name(int task) => new(names[task], names[task] == $"{task + 1}" ? CellKind.Number : CellKind.Text);

    private IEnumerable<string> Names(IEnumerable<int> tasks) => tasks.Select(task => names[task]);

    private void AddLists(string header, Func<int, IEnumerable<string>> itemsOf)
    {
        List<string>[] cells = [.. names.Select((_, task) => ContinuedColumns.Split(itemsOf(task)))];
        foreach (int part in Enumerable.Range(0, Math.Max(1, cells.Max(own => own.Count))))
            columns.Add((ContinuedColumns.Header(header, part), task => Cell.Of(cells[task].ElementAtOrDefault(part))));
    }

    private IEnumerable<Cell[]> Matrix(string tag, string[] labels) =>
        Rows(tag).Select((row, index) => (Cell[])[new(labels[index]), .. row.Select(Number)]).Prepend(Texts(["from", .. labels]));

    private IEnumerable<Cell[]> Tasks()
    {
        string?[] descriptions = GraphReader.Texts(file, Tags.TaskDescriptions, names.Length);
        int models = Rows(Tags.Models).Select(row => Whole(row[0])).FirstOrDefault();
        int robots = Rows(Tags.RobotTypes).Select(row => Whole(row[0])).FirstOrDefault();
        string[] owners = [.. new TableShape(instance.Problem, models, robots).Owners];
        string unit = file.Peek(Tags.TimeUnit)?.Word() is string known ? $" ({known})" : "";

        columns.AddRange([("task", Name), ("description", task => Cell.Of(descriptions[task]))]);
        AddValues(Tags.TaskTimes, [.. owners.Select(owner => $"time {owner}".Trim() + unit)],
            models > 0 && instance.Problem == "two-sided");
        AddLists("predecessors", task => Names(instance.Graph.Predecessors[task].Order()));
        AddValues(Tags.Sides, ["side"]);
        AddValues(Tags.TaskSetups, [.. owners.Select(owner => $"setup {owner}".Trim())], models > 0);
        AddValues(Tags.TaskEnergy, [.. owners.Select(owner => $"energy {owner}".Trim())]);
        AddValues(Tags.Demand, ["demand"]);
        AddValues(Tags.Tools, ["tool"]);
        AddValues(Tags.Positions, ["x", "y", "z"]);
        foreach ((int direction, string way) in instance is DisassemblyInstance { Blocking.HasDirections: true }
            ? Blocking.Names.Index()
            : [])
        {
            AddLists($"blockers {way}",
                part => ((DisassemblyInstance)instance).Blocking.Given[part * Blocking.Names.Length + direction] switch
                {
                    null => [],
                    [] => ["free"],
                    int[] blockers => Names(blockers),
                });
        }

        foreach ((string header, ILookup<int, int> pairs) in new[]
        {
            ("same station as", instance.Restrictions.Together),
            ("not with", instance.Restrictions.Apart),
        }
            .Select(zoning => (zoning.Item1, zoning.Item2.ToLookup(pair => pair.Item1, pair => pair.Item2))))
        {
            AddLists(header, task => Names(pairs[task]));
        }

        AddLists("fixed stations", task => instance.Restrictions.Fixed.GetValueOrDefault(task, []).Select(station => $"{station + 1}"));
        return names.Select((_, task) => columns.Select(column => column.Of(task)).ToArray())
            .Prepend(Texts(columns.Select(column => column.Header)));
    }

    private void AddValues(string tag, string[] headers, bool isByModel = false)
    {
        if (!file.Has(tag))
            return;
        ILookup<int, string> values = Rows(tag).OrderBy(row => isByModel ? Whole(row[1]) : 0)
            .SelectMany(row => row.Skip(isByModel ? 2 : 1).Select(word => (Task: Whole(row[0]) - 1, word)))
            .ToLookup(entry => entry.Task, entry => entry.word);
        columns.AddRange(
            headers.Select(
                (header, place) =>
                    (header,
                        (Func<int, Cell>)(task =>
                            values[task].ElementAt(place) is var word && tag == Tags.Sides ? new Cell(word.ToUpperInvariant())
                                : instance.Problem == "cobot" && place > 0 && Number(word) == Cell.Of((decimal)CobotReader.ImpossibleInFile)
                                    ? new Cell("-")
                                : Number(word)))));
    }
}
