using GpuBalancer.Model;

namespace GpuBalancer.Formats;

/// <summary>A line as tables.</summary>
/// <param name="line">The line.</param>
/// <param name="deniesTotals">Whether to say that no row is a total, because a task would be taken for one.</param>
internal sealed class InstanceTables(Instance line, bool deniesTotals)
{
    private readonly string[] names = [.. line.Tasks.Select(task => task.Alias ?? task.Name)];
    private readonly string unit = line.Settings.TimeUnit is string known ? $" ({known})" : "";
    private readonly List<(string Header, Func<int, Cell> Of)> columns = [];

    public IEnumerable<(string Name, IEnumerable<Cell[]> Rows)> Sheets()
    {
        yield return ("Tasks", Tasks());
        yield return (SideTables.Line, LineSheet.Rows(line, deniesTotals));
        if (Forms.RobotsOf(line).ToList() is { Count: > 0 } robots)
        {
            yield return (SideTables.Robots, Table("robot", robots.SelectMany(part => part.Form.Headers),
                line.Robots.Select((_, robot) => robots.SelectMany(part => part.Rows[robot]))));
        }

        if (line.Has(Features.MultiManned))
            yield return (SideTables.Workers, Table("worker", Forms.Workers.Headers, line.Workers.Select(Forms.Workers.Get)));
        if (line.Workers.Any(worker => worker.Name is not null))
        {
            yield return (SideTables.Workers,
                line.Workers.Select((worker, index) => new[] { Cell.Of(index + 1m), Cell.Of(worker.Name) })
                    .Prepend(Words("worker", "name")));
        }

        if (line.ForwardSetups is int[] forward)
            yield return (SideTables.ForwardSetups, SetupSheets.Rows(line, forward, Name));
        if (line.BackwardSetups is int[] backward)
            yield return (SideTables.BackwardSetups, SetupSheets.Rows(line, backward, Name));
        if (line.Setups is not null)
        {
            yield return (SideTables.Setups, Forms.SetupRows(line)
                .Select(row => (Cell[])[Cell.Of(row.Robot + 1m), .. Numbers(Name(row.From), row.Times)])
                .Prepend(Words(["robot", "from", .. names])));
        }

        if (line.Product?.Changeovers.Distances is not null)
            yield return (SideTables.Distances, Table("from", names, Forms.DistanceRows(line), Name));
        if (line.Settings.ToolChangeTimes is { } changes)
            yield return (SideTables.ToolChanges, Table("from", changes.Select((_, tool) => $"{tool + 1}"), changes));
    }

    private static Cell[] Words(params IEnumerable<string> texts) => [.. texts.Select(Cell.Of)];

    private static Cell[] Numbers(Cell first, IEnumerable<decimal> values) => [first, .. values.Select(Cell.Of)];

    /// <summary>Each row starts with its label, which by default is its number.</summary>
    private static IEnumerable<Cell[]> Table(
        string key, IEnumerable<string> headers, IEnumerable<IEnumerable<decimal>> rows, Func<int, Cell>? label = null) =>
        rows.Select((row, index) => Numbers(label?.Invoke(index) ?? Cell.Of(index + 1m), row)).Prepend(Words([key, .. headers]));

    private Cell Name(int task) => new(names[task], names[task] == $"{task + 1}" ? CellKind.Number : CellKind.Text);

    private IEnumerable<string> Names(IEnumerable<string> tasks) => tasks.Select(task => names[line.Graph.Indices[task]]);

    private IEnumerable<Cell[]> Tasks()
    {
        columns.AddRange([("task", Name), ("description", task => Cell.Of(line.Tasks[task].Description))]);
        List<(Role Role, NumbersForm<LineTask> Form, decimal[][] Rows)> numbers = [.. Forms.TaskNumbersOf(line)];
        numbers[..1].ForEach(AddNumbers);
        AddLists("predecessors", task => Names(task.Predecessors.OrderBy(other => line.Graph.Indices[other])));
        if (line.Has(Features.TwoSided))
            columns.Add(("side", task => new Cell($"{" LRE"[line.Sides[task]]}")));
        numbers[1..].ForEach(AddNumbers);
        AddOptionalColumns();
        foreach (string way in line.Product?.Blocking.HasDirections == true ? Blocking.Names : [])
        {
            AddLists($"blockers {way}",
                part => part.Blockers?.GetValueOrDefault(way) switch { null => [], [] => ["free"], var blockers => Names(blockers) });
        }

        foreach (ListForm<string> form in Forms.Zoning)
            AddLists(form.Header, task => Names(form.Get(task)));
        // The usual restrictions get their columns even if they are empty, as a template. Rarer ones would only clutter it.
        foreach (ListForm<int> form in Forms.StationLists
            .Where(form => form.Role == Role.FixedStations || line.Tasks.Any(task => form.Get(task).Count > 0)))
        {
            AddLists(form.Header, task => form.Get(task).Distinct().Order().Select(station => $"{station}"));
        }

        return names.Select((_, task) => columns.Select(column => column.Of(task)).ToArray())
            .Prepend(Words(columns.Select(column => column.Header)));
    }

    private void AddOptionalColumns()
    {
        if (line.Has(Features.Deviations))
            columns.Add(($"deviation{unit}", task => line.Tasks[task].Deviation is decimal deviation ? Cell.Of(deviation) : Cell.Empty));
        if (line.Limits.Machines.Length > 0)
            columns.Add(("machine", task => Cell.Of(line.Tasks[task].Machine)));
        foreach (string name in line.Limits.Attributes.Select(attribute => attribute.Name).Union(line.Settings.AttributeBounds?.Keys ?? []))
        {
            columns.Add(($"{AttributeColumns.Prefix} {name}",
                task => line.Tasks[task].Attributes.TryGetValue(name, out decimal amount) ? Cell.Of(amount) : Cell.Empty));
        }
    }

    private void AddLists(string header, Func<LineTask, IEnumerable<string>> itemsOf)
    {
        List<string>[] cells = [.. line.Tasks.Select(task => ContinuedColumns.Split(itemsOf(task)))];
        foreach (int part in Enumerable.Range(0, Math.Max(1, cells.Max(own => own.Count))))
            columns.Add((ContinuedColumns.Header(header, part), task => Cell.Of(cells[task].ElementAtOrDefault(part))));
    }

    private void AddNumbers((Role Role, NumbersForm<LineTask> Form, decimal[][] Rows) numbers)
    {
        (TimeLayout layout, string suffix) = (TimeLayout.Of(line), numbers.Role == Role.Time ? unit : "");
        IEnumerable<string> headers = numbers.Form.Headers.Length > 0 ? numbers.Form.Headers
            : layout.Owners.Select(owner => $"{numbers.Role.ToString().ToLowerInvariant()} {owner}".Trim() + suffix);

        // Under a model alone, a dash would say that the model lacks the task.
        Cell impossible = new(layout.Ways is [""] ? Forms.Infinite : "-");
        foreach ((int place, string header) in headers.Index())
        {
            bool isCobots = layout.HasCobots && place % layout.Ways.Count > 0;
            columns.Add((header, task => numbers.Rows[task][place] is decimal value
                && (value == LineTask.Impossible || (isCobots && value == Forms.Impossible)) ? impossible : Cell.Of(value)));
        }
    }
}
