using System.Globalization;
using System.Text;
using System.Text.Json;
using GpuBalancer.Formats;

namespace GpuBalancer.Tests.Formats;

/// <summary>Writes one line in each of the shapes that people keep, and saves it in each of the usual ways.</summary>
internal sealed class TableShapes(string[] names, decimal[] times, List<(int Before, int After)> arcs)
{
    public static readonly string[] Shapes =
    [
        "columns", "pairs below", "pairs in a section", "pairs above", "pairs beside", "pairs on a sheet", "pairs in a file",
        "arrows in a file", "lists on a sheet", "lists in a file", "matrix beside", "matrix of predecessors", "matrix below",
        "matrix on a sheet", "matrix in a file", "bare matrix in a file", "tasks in columns", "two-row header", "unaccented", "ruled",
        "full-width", "codes", "arrows beside", "pairs below columns",
    ];

    public static readonly string[] Ways = ["comma", "semicolon", "utf-16 tabs", "bars", "blanks", "aligned", "workbook"];

    private static readonly string[] TaskHeader = ["task", "time"];

    private IEnumerable<int> All => Enumerable.Range(0, names.Length);

    public static TableShapes Of(Instance line) =>
        new([.. line.Graph.Names], [.. line.Tasks.Select(task => task.Times[0])], [.. line.Graph.Arcs]);

    /// <summary>Tasks are in working order, as in most tables.</summary>
    public static TableShapes Random(Random random)
    {
        (int count, int style) = (random.Next(3, 16), random.Next(4));
        string[] names = [.. Enumerable.Range(0, count).Select(task => style switch
        {
            0 => $"{task + 1}",
            1 => $"{(char)('A' + task)}",
            2 => $"OP{10 * task + 10}",
            _ => $"fit {(char)('k' + task)}x",
        })];
        List<(int, int)> arcs = [.. Enumerable.Range(1, count - 1)
            .SelectMany(task => new[] { (random.Next(task), task), (random.Next(task), task) }.Take(random.Next(1, 3))).Distinct()];
        return new TableShapes(names, [.. names.Select(_ => random.Next(2, 400) / (random.Next(2) == 0 ? 1m : 4m))], arcs);
    }

    /// <summary>The tasks, their times and their arcs, in an order of their own.</summary>
    public static string Meaning(Instance line) => Of(line).ToString();

    public override string ToString() => string.Join("; ", All.Select(task => $"{names[task]} {Time(task)}")
        .Concat(arcs.Select(arc => $"{names[arc.Before]} > {names[arc.After]}")).Order(StringComparer.Ordinal));

    /// <summary>Returns the file and the options that it needs; or null if this way cannot hold the shape.</summary>
    public (string File, InstanceOptions Options)? Save(TemporaryFolder folder, string shape, string way)
    {
        (List<string[]> tasks, List<string[]>? links) = Tables(shape);
        bool isOnSheet = shape.EndsWith("sheet", StringComparison.Ordinal);
        if ((isOnSheet && way != "workbook") || (way, shape) is ("blanks" or "aligned", "pairs beside" or "arrows beside")
            || (way, shape) is ("blanks", "two-row header"))
        {
            return null;
        }

        string file = Write(folder, "tasks", way, isOnSheet ? [("Line 4", tasks), ("Sheet2", links!)] : [("Line 4", tasks)]);
        string? second = links is null || isOnSheet ? null : Write(folder, "links", way, ("Sheet1", links));
        return (file, new InstanceOptions { Precedence = second });
    }

    public string Json(int style) => JsonSerializer.Serialize<object>(style switch
    {
        0 => All.Select(task => new { id = names[task], duration = times[task], preds = Before(task) }),
        1 => new { name = "Line 4", tasks = All.Select(task => new { task = names[task], time = times[task] }), precedence = Pairs() },
        2 => new
        {
            edges = arcs.Select(arc => new { target = names[arc.After], source = names[arc.Before] }),
            nodes = All.Select(task => new { id = names[task], processingTime = times[task] }),
        },
        3 => All.ToDictionary(task => names[task], task => new { time = times[task], predecessors = Before(task) }),
        4 => new { task = names, time = times, precedence = Pairs() },
        5 => new { line = new { steps = All.Select(task => new { code = names[task], sec = times[task], needs = Before(task) }) } },
        _ => new
        {
            times = All.ToDictionary(task => names[task], task => times[task]),
            predecessors = All.ToDictionary(task => names[task], Before),
        },
    });

    private static string Write(TemporaryFolder folder, string name, string way, params (string Name, List<string[]> Rows)[] sheets)
    {
        if (way == "workbook")
        {
            using FileStream stream = File.Create(folder[$"{name}.xlsx"]);
            XlsxWriter.Write(stream, sheets.Select(sheet => (sheet.Name, sheet.Rows.Select(row => Array.ConvertAll(row, Stored)))));
            return folder[$"{name}.xlsx"];
        }

        List<string[]> rows = sheets[0].Rows;
        int width = rows.Max(row => row.Length), widest = rows.SelectMany(row => row).Max(cell => cell.Length);
        IEnumerable<string> lines = rows.Select(row => way switch
        {
            "comma" => string.Join(',', row.Select(Csv.Cell)),
            "semicolon" => string.Join(';', row.Concat(new string[width - row.Length]).Select(cell => Csv.Cell(WithComma(cell ?? "")))),
            "utf-16 tabs" => string.Join('\t', row),
            "bars" => row.Length == 0 ? "" : $"| {string.Join(" | ", row)} |",
            "blanks" => string.Join(' ', row.Select(cell => cell.Length == 0 ? "-" : cell.Contains(' ') ? $"\"{cell}\"" : cell)),
            _ => string.Concat(row.Select(cell => cell.PadRight(widest + 2))).TrimEnd(),
        });
        string path = folder[name + (way is "comma" or "semicolon" ? ".csv" : ".txt")];
        string text = string.Join(way == "comma" ? "\n" : "\r\n", lines);
        File.WriteAllText(path, text, way == "utf-16 tabs" ? Encoding.Unicode : Encoding.UTF8);
        return path;
    }

    private static bool IsNumber(string text) =>
        decimal.TryParse(text, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out _);

    private static Cell Stored(string text) => new(text, IsNumber(text) ? CellKind.Number : CellKind.Text);

    private static string WithComma(string text) => IsNumber(text) ? text.Replace('.', ',') : text;

    private static string FullWidth(string text) =>
        string.Concat(text.Select(digit => digit is '.' or (>= '0' and <= '9') ? (char)(digit + 0xFEE0) : digit));

    private static List<string[]> Beside(List<string[]> left, List<string[]> right) =>
        [.. Enumerable.Range(0, Math.Max(left.Count, right.Count))
            .Select(row => (string[])[.. left.ElementAtOrDefault(row) ?? ["", ""], "", .. right.ElementAtOrDefault(row) ?? []])];

    private string Time(int task) => times[task].ToString("0.##", CultureInfo.InvariantCulture);

    private string[] Before(int task) => [.. arcs.Where(arc => arc.After == task).Select(arc => names[arc.Before])];

    private string List(int task) => string.Join(", ", Before(task));

    private List<string[]> Pairs() => arcs.ConvertAll(arc => new[] { names[arc.Before], names[arc.After] });

    private List<string[]> Rows(string[] header, Func<int, string[]> row) => [header, .. All.Select(row)];

    private string[] Marks(int task, string mark, string gap, bool isConverse = false) =>
        [.. All.Select(other => arcs.Contains(isConverse ? (other, task) : (task, other)) ? mark : gap)];

    private (List<string[]> Tasks, List<string[]>? Links) Tables(string shape)
    {
        List<string[]> tasks = Rows(TaskHeader, task => [names[task], Time(task)]), pairs = [["from", "to"], .. Pairs()];
        List<string[]> whole = Rows([.. TaskHeader, "predecessors"], task => [names[task], Time(task), List(task)]);
        List<string[]> matrix = Rows(["task", .. names], task => [names[task], .. Marks(task, "1", "0")]);
        return shape switch
        {
            "pairs below" => ([.. tasks, [], .. pairs], null),
            "pairs in a section" => ([.. tasks, [], ["[precedence]"], .. Pairs()], null),
            "pairs above" => ([["predecessor", "successor"], .. Pairs(), [], .. tasks], null),
            "pairs beside" => (Beside(tasks, pairs), null),
            "arrows beside" => (Beside(tasks, [["arcs"], .. Pairs().Select(pair => new[] { $"{pair[0]} -> {pair[1]}" })]), null),
            "pairs below columns" => ([["task", .. names], ["time", .. All.Select(Time)], [], .. pairs], null),
            "pairs on a sheet" => (tasks, pairs),
            "pairs in a file" => (tasks, [["successor", "predecessor"], .. Pairs().Select(pair => new[] { pair[1], pair[0] })]),
            "arrows in a file" => (tasks, [.. Pairs().Select(pair => new[] { $"{pair[0]}->{pair[1]}" })]),
            "lists on a sheet" or "lists in a file" => (tasks, Rows(["task", "predecessors"], task => [names[task], List(task)])),
            "matrix beside" => (Rows([.. TaskHeader, .. names], task => [names[task], Time(task), .. Marks(task, "x", "")]), null),
            "matrix of predecessors" =>
                (Rows([.. TaskHeader, .. names], task => [names[task], Time(task), .. Marks(task, "1", "0", isConverse: true)]), null),
            "matrix below" => ([.. tasks, [], .. matrix], null),
            "matrix on a sheet" or "matrix in a file" => (tasks, matrix),
            "bare matrix in a file" => (tasks, [.. All.Select(task => Marks(task, "1", "0"))]),
            "tasks in columns" => ([.. Enumerable.Range(0, 3).Select(column => whole.Select(row => row[column]).ToArray())], null),
            "two-row header" => ([["Task", "Standard", "Immediate"], ["no.", "time", "predecessors"], .. whole.Skip(1)], null),
            "unaccented" => ([["Gorevler", "Sure", "Onculler"], .. Enumerable.Reverse(whole[1..])], null),
            "ruled" => ([whole[0], ["----", "---:", ":---"], .. whole.Skip(1), ["-", "-", "-"]], null),
            "full-width" => (Rows(whole[0], task => [names[task], FullWidth(Time(task)), FullWidth(List(task))]), null),
            "codes" => (Rows(["operation", "workstation", "time", "predecessors"],
                task => [$"work{(char)('a' + task)}", names[task], Time(task), List(task)]), null),
            _ => (whole, null),
        };
    }
}
