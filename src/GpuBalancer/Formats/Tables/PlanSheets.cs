using System.Globalization;
using GpuBalancer.Model;

namespace GpuBalancer.Formats;

/// <summary>
/// Plans in tables: ours, edited or not, and any other with a column of stations and one of tasks. Only the assignment and the equipment
/// are read. A station's tasks are in the order of their rows.
/// </summary>
internal sealed class PlanSheets
{
    private readonly List<Sheet> sheets;

    public PlanSheets(string path, ArraySegment<byte> content)
    {
        List<Sheet> all = TableFile.Sheets(path, content, null, []);
        sheets = all.FindAll(sheet => sheet.Name is PlanTables.Plan or PlanTables.OtherPlans) is { Count: > 0 } ours
            ? ours
            : [.. all.Where(sheet => HeaderOf(sheet) is not null).Take(1)];
        if (sheets.Count == 0)
        {
            throw new InputException(
                $"{path}: there is no plan here. Give a table with the columns 'station' and 'task', or a result file.");
        }

        if (all.Find(sheet => sheet.Name == SideTables.Line && sheet.Rows.Exists(row => row[0].Text == "algorithm")) is not Sheet line)
            return;

        Dictionary<string, string> settings = line.Rows.DistinctBy(row => row[0].Text).ToDictionary(row => row[0].Text, row => row[1].Text);
        decimal? Number(string key) => line.Rows.Find(row => row[0].Text == key) is SheetRow row
            ? new Amounts(line, [], null).Read(row, 1, key).Value
            : null;
        if (Number("format") > SideTables.Format)
            throw new InputException($"{path}: the workbook has a newer format than {SideTables.Format}. Update GpuBalancer.");
        int stations = (int)Math.Clamp(Number(Tags.StationCount) ?? 0, 0, int.MaxValue);
        InstanceOptions given = new()
        {
            Problem = settings.GetValueOrDefault(Tags.Problem),
            Stations = stations > 0 ? stations : null,
            CycleTime = Number(Tags.CycleTime),
        };
        Given = InstanceSettings.Restore(path, settings, given);
    }

    public InstanceOptions Given { get; } = new();

    /// <summary>Which of a workbook's sheets are read.</summary>
    public string? Source => sheets[0].Separator is null ? string.Join(" and ", sheets.Select(sheet => Texts.Quote(sheet.Name))) : null;

    public List<Plan> Plans(Instance instance) => [.. sheets.SelectMany(sheet => new Reader(sheet, instance).Plans())];

    private static SheetRow? HeaderOf(Sheet sheet) => sheet.Rows.Take(40).FirstOrDefault(row =>
        row.Cells.Any(cell => Heading.Read(cell.Text).Role == Role.Station) && row.Cells.Any(cell => Heading.Read(cell.Text).IsName));

    private sealed class Reader(Sheet sheet, Instance instance)
    {
        private readonly SheetRow header = HeaderOf(sheet)
            ?? throw sheet.Error("the columns 'station' and 'task' are missing. Put them back.");
        private readonly TaskNames names = new(instance.Graph.Names);
        private readonly Dictionary<string, int> columns = [];
        private Dictionary<string, int>? ranks;

        public IEnumerable<Plan> Plans()
        {
            List<SheetRow> body = sheet.Rows.FindAll(row => row.Number > header.Number);
            int station = Column("station") is >= 0 and int exact
                ? exact
                : Array.FindIndex(header.Cells, cell => Heading.Read(cell.Text).Role == Role.Station);
            int task = Enumerable.Range(0, header.Cells.Length).Where(column => Heading.Read(header[column].Text).IsName)
                .MaxBy(column => (body.Take(300).Count(row => names.Find(row[column].Text) >= 0), Heading.Read(header[column].Text).Role));

            // The timetable form repeats a task for each model.
            sheet.Unmerge(body, station);
            List<(SheetRow Row, int Station)> rows = Numbered(station, body.FindAll(
                row => Text(row, "model") is "" or "1" && (names.Readings(row[task]) is [[_, ..], ..] || !row[station].IsEmpty)));
            if (rows.Count == 0)
                throw sheet.Error("the plan has no rows. Give each task's station.");
            foreach (var plan in rows.GroupBy(entry => sheet.Name == PlanTables.Plan ? "" : Text(entry.Row, "solution")))
            {
                ILookup<int, SheetRow> stations = plan.ToLookup(entry => entry.Station, entry => entry.Row);
                int count = Math.Max(plan.Max(entry => entry.Station),
                    instance.Has(Features.Robots | Features.SideBySide) ? 0 : instance.StationCount);
                yield return new Plan([.. Enumerable.Range(1, count).Select(number => ToStation([.. stations[number]], task))],
                    null)
                {
                    Number = plan.Select(entry => Text(entry.Row, "solution")).First(),
                };
            }
        }

        private List<(SheetRow Row, int Station)> Numbered(int column, List<SheetRow> rows)
        {
            // A number may stand only in its station's first row. Where numbers are repeated, a blank is an oversight.
            bool isGrouped = rows.Where(row => !row[column].IsEmpty).CountBy(row => (Text(row, "solution"), row[column].Text))
                .All(station => station.Value == 1);
            (List<(SheetRow Row, int Station)> numbered, int last) = ([], 0);
            foreach (SheetRow row in rows)
                numbered.Add((row, last = isGrouped && row[column].IsEmpty && last > 0 ? last : Number(row, column, "station")));

            // Plants count in tens, to leave room for later stations.
            List<int> used = [.. numbered.Select(entry => entry.Station).Distinct().Order()];
            return used.Count > 1 && used.TrueForAll(number => number % 10 == 0)
                ? numbered.ConvertAll(entry => (entry.Row, used.BinarySearch(entry.Station) + 1))
                : numbered;
        }

        private int Column(string name) => columns.TryGetValue(name, out int column)
            ? column
            : columns[name] = Array.FindIndex(header.Cells, cell => cell.Text.Equals(name, StringComparison.OrdinalIgnoreCase));

        private string Text(SheetRow row, string name) => row[Column(name)].Text;

        /// <summary>"Station 3" and "WS3" are 3.</summary>
        private int Number(SheetRow row, int column, string what) =>
            int.TryParse(string.Concat(row[column].Text.SkipWhile(character => char.IsLetter(character) || character == ' ')),
                CultureInfo.InvariantCulture, out int number) && number is > 0 and <= 2 * PrecedenceGraph.MaxTasks
                ? number
                : throw sheet.Error(row, column,
                    $"the {what} is {(row[column].IsEmpty ? "missing" : Texts.Quote(row[column].Text))}. Give its number, from 1.");

        private Station ToStation(List<SheetRow> rows, int task)
        {
            if (instance.Has(Features.TwoSided))
                return new Station { Left = Side(rows, 'L', task), Right = Side(rows, 'R', task) };
            if (instance.Has(Features.MultiManned))
            {
                return Station.Of(instance, [.. rows.GroupBy(row => Number(row, Needed("worker"), "worker"))
                    .Select(own => new Workplace { Worker = own.Key, Tasks = Tasks(own, task) })]);
            }

            return new Station
            {
                Robot = Robot(rows),
                Worker = !instance.Has(Features.Cobots) ? null : Column("worker") < 0
                    || Usual(rows, "worker")?[Column("worker")].Text.ToUpperInvariant() is not (null or "NO" or "FALSE" or "0" or ""),

                // Where the order within a station changes nothing, any order of the rows will do.
                Tasks = instance.Has(Features.SequenceSetups | Features.Disassembly)
                    ? Tasks(rows, task)
                    : InWorkingOrder(Tasks(rows, task)),
            };
        }

        private int Needed(string name) => Column(name) is >= 0 and int column
            ? column
            : throw sheet.Error($"the plan of a {instance.Problem} line needs a column '{name}'. Add it.");

        private Workplace Side(List<SheetRow> rows, char side, int task)
        {
            List<SheetRow> own = rows.FindAll(row => row[Needed("side")].Text.ToUpperInvariant() is ['L' or 'R', ..] word
                ? word[0] == side
                : throw sheet.Error(row, Column("side"), "the side is missing. Write left or right."));
            return new Workplace { Robot = Robot(own), Tasks = Tasks(own, task) };
        }

        private int? Robot(List<SheetRow> rows) => Usual(rows, "robot") is SheetRow row && !names.MeansNone(Text(row, "robot"))
            ? Number(row, Column("robot"), "robot")
            : null;

        /// <summary>A task that was moved by hand may still show its old station's equipment. The other rows outvote it.</summary>
        private SheetRow? Usual(List<SheetRow> rows, string name) =>
            rows.Where(row => instance.Has(Features.Cobots) || Text(row, name) != "")
                .GroupBy(row => Text(row, name), StringComparer.OrdinalIgnoreCase).OrderByDescending(same => same.Count()).ToList() switch
            {
                [var first, var second, ..] when first.Count() == second.Count() => throw sheet.Error(
                    second.First(), Column(name), $"this station's {name} may be {Texts.Quote(second.Key)}, as here, "
                        + $"or {Texts.Quote(first.Key)}, as in row {first.First().Number}. Make them agree."),
                var groups => groups.FirstOrDefault()?.First(),
            };

        private List<AssignedTask> Tasks(IEnumerable<SheetRow> rows, int column) =>
            [.. rows.SelectMany(row => names.Readings(row[column]) switch
            {
                [int[] list] =>
                    list.OrderBy(task => row[column].Text.IndexOf(instance.Graph.Names[task], StringComparison.OrdinalIgnoreCase))
                        .Select(task => new AssignedTask(instance.Graph.Names[task])
                        {
                            Direction = Text(row, "direction") is { Length: > 0 } direction ? direction.ToLowerInvariant() : null,
                        }),
                [] => [new AssignedTask(names.FirstUnknown(row[column].Text))],
                _ =>
                    throw sheet.Error(row, column,
                        $"{Texts.Quote(row[column].Text)} has several readings. Give each task a row of its own."),
            })];

        private List<AssignedTask> InWorkingOrder(List<AssignedTask> tasks)
        {
            ranks ??= instance.Graph.TopologicalOrder.Index().ToDictionary(entry => instance.Graph.Names[entry.Item], entry => entry.Index);
            return [.. tasks.OrderBy(task => ranks.GetValueOrDefault(task.Task))];
        }
    }
}
