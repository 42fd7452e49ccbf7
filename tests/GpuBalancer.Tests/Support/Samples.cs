using System.Globalization;
using GpuBalancer.Papers;

namespace GpuBalancer.Tests.Support;

/// <summary>Seeded instances that between them take every path of the kernels.</summary>
internal static class Samples
{
    public static readonly string[] Kinds =
    [
        "robotic", "robotic-plain", "robotic-long-setups", "robotic-limits", "robotic-bounded", "robotic-type1", "robotic-type1-limits",
        "cobot", "cobot-limits", "cobot-type1", "simple", "simple-type1", "simple-both",
    ];

    public static readonly string[] MultiMannedKinds = ["multi-manned", "multi-manned-ties", "multi-manned-scarce"];

    public static readonly string[] EveryProblem =
        [.. Kinds, .. MultiMannedKinds, "two-sided", "two-sided-plain", "disassembly", "disassembly-plain"];

    /// <summary>The robotic, cobot and simple kinds.</summary>
    public static TheoryData<string> SingleMannedKinds => [.. Kinds];

    public static TheoryData<string> EveryKind => [.. EveryProblem];

    public static Instance Load(string kind, int tasks = 40, int seed = 1) => Instance.Parse(Text(kind, tasks, seed));

    /// <summary>With this many restrictions of each kind.</summary>
    public static Instance Restricted(string kind, int tasks, int count) =>
        Instance.Parse(With(Text(kind, tasks), Planted.In(Load(kind, tasks), count, 1)));

    public static string Text(string kind, int tasks = 40, int seed = 1)
    {
        if (MultiMannedKinds.Contains(kind))
            return MultiManned(kind, tasks, seed);
        if (kind.Replace("-plain", "", StringComparison.Ordinal) is "two-sided" or "disassembly")
        {
            return kind.EndsWith("-plain", StringComparison.Ordinal)
                ? Plain(kind, tasks, seed)
                : GeneratorCatalog.Text(kind, new GeneratorOptions { Tasks = tasks, Seed = seed });
        }

        int stations = Math.Max(2, tasks / 7);
        bool givenCycleTime = kind.Contains("type1", StringComparison.Ordinal);
        string text = GeneratorCatalog.Text(kind.Split('-')[0], new GeneratorOptions
        {
            Tasks = tasks,
            Seed = seed,
            Robots = 3,
            Stations = givenCycleTime ? null : stations,
            CycleTime = !givenCycleTime ? null : kind.StartsWith("robotic", StringComparison.Ordinal) ? 1300 : 250,
            Setups = kind switch { "robotic-plain" => 0, "robotic-long-setups" => 10, _ => 0.25 },
        });
        return kind switch
        {
            "robotic-limits" => With(text, $"<limit of the robots>\n1 {stations}\n2 1\n3 {stations / 3}"),
            "robotic-type1-limits" => With(text, $"<limit of the robots>\n1 {tasks}\n2 2\n3 1"),
            "robotic-bounded" => With(text, "<max cycle time>\n1500"),
            "cobot-limits" =>
                With(text,
                    $"<worker cost>\n7.5\n<budget>\n45\n<max robots>\n3\n<max workers>\n{stations - 1}\n<limit of the robots>\n2\n1\n2"),
            "cobot-type1" => With(text, "<worker cost>\n6\n<budget>\n60"),
            "simple-both" => text.Replace($"<number of stations>\n{stations}\n", "", StringComparison.Ordinal),
            _ => text,
        };
    }

    public static string With(string text, string sections) => text.Replace("<end>", $"{sections}\n<end>", StringComparison.Ordinal);

    /// <summary>How many solutions of one front the other matches or dominates.</summary>
    public static int Covered(Result front, Result by) =>
        front.Solutions.Count(
            solution => by.Solutions.Any(other => other.Objectives.Zip(solution.Objectives).All(pair => pair.First <= pair.Second)));

    public static string Front(Result result) => string.Join("; ", result.Solutions.Select(solution => Point(solution.Objectives)));

    public static string Point(IEnumerable<double> point) =>
        string.Join(' ', point.Select(value => value.ToString(CultureInfo.InvariantCulture)));

    /// <summary>Every solution of a result in full, to compare two runs.</summary>
    public static string Lines(Result result) => System.Text.Json.JsonSerializer.Serialize(result.Solutions);

    public static Dictionary<string, string> Set(string pairs) =>
        GpuBalancer.Cli.Arguments.Settings(pairs.Split(' ', StringSplitOptions.RemoveEmptyEntries));

    /// <summary>A simple line's times and precedence, with sides or demands added.</summary>
    private static string Plain(string kind, int tasks, int seed)
    {
        string text = GeneratorCatalog.Text("simple", new GeneratorOptions { Tasks = tasks, Seed = seed, CycleTime = 400 })
            .Replace("<problem>\nsimple\n", "", StringComparison.Ordinal);
        return kind == "two-sided-plain"
            ? With(text.Replace("<cycle time>\n400", "<mated-station number>\n3", StringComparison.Ordinal),
                $"<task directions>\n{Rows(task => "LREE"[task * 7 % 4])}")
            : With(text, $"<task demand>\n{Rows(task => task % 5)}");

        string Rows(Func<int, object> value) => string.Join('\n', Enumerable.Range(1, tasks).Select(task => $"{task} {value(task)}"));
    }

    /// <summary>
    /// "ties" has few kinds of worker and one model. In "scarce" workers are few, and most are too slow for the long tasks.
    /// </summary>
    private static string MultiManned(string kind, int tasks, int seed)
    {
        GeneratorOptions options = new()
        {
            Tasks = tasks,
            Seed = seed,
            Models = kind == "multi-manned-ties"
            ? 1
            : 3,
            CycleTime = kind == "multi-manned-scarce" ? 260 : null
        };
        string text = GeneratorCatalog.Text("multi-manned", options);
        IEnumerable<string> workers = kind == "multi-manned-ties"
            ? Enumerable.Range(1, 2 * tasks).Select(worker => $"{worker} 1 {1 + worker % 2} {3 + worker % 3}\n")
            : Enumerable.Range(1, 2 + tasks / 2)
                .Select(worker => $"{worker} {(worker % 3 == 1 ? "0.75" : "2.5")} 0.{5 + worker % 5} {2 + worker % 7}\n");
        (int start, int end) = (text.IndexOf("<workers>", StringComparison.Ordinal), text.IndexOf("<precedence", StringComparison.Ordinal));
        return kind == "multi-manned" ? text : $"{text[..start]}<workers>\n{string.Concat(workers)}{text[end..]}";
    }
}
