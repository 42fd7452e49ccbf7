using System.Globalization;
using GpuBalancer.Problems;
using GpuBalancer.Problems.Equipped;

namespace GpuBalancer.Tests.Support;

/// <summary>Seeded instances that between them take every path of the kernels.</summary>
internal static class Samples
{
    public static readonly string[] Kinds =
    [
        "robotic", "robotic-plain", "robotic-long-setups", "robotic-limits", "robotic-bounded", "robotic-type1", "robotic-type1-limits",
        "cobot", "cobot-limits", "cobot-type1", "simple", "simple-type1", "simple-both",
    ];

    public static TheoryData<string> AllKinds => [.. Kinds];

    public static EquippedInstance Create(string kind, int tasks = 40, int seed = 1) => (EquippedInstance)Instance.Parse(Text(kind, tasks, seed));

    public static string Text(string kind, int tasks = 40, int seed = 1)
    {
        int stations = Math.Max(2, tasks / 7);
        bool givenCycleTime = kind.Contains("type1", StringComparison.Ordinal);
        string text = ProblemCatalog.Generate(kind.Split('-')[0], new GeneratorOptions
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
            "cobot-limits" => With(text, $"<worker cost>\n7.5\n<budget>\n45\n<max robots>\n3\n<max workers>\n{stations - 1}\n<limit of the robots>\n2\n1\n2"),
            "cobot-type1" => With(text, "<worker cost>\n6\n<budget>\n60"),
            "simple-both" => text.Replace($"<number of stations>\n{stations}\n", "", StringComparison.Ordinal),
            _ => text,
        };
    }

    public static string With(string text, string sections) => text.Replace("<end>", $"{sections}\n<end>", StringComparison.Ordinal);

    public static string Front(Result result) => string.Join("; ", result.Solutions.Select(solution => Point(solution.Objectives)));

    public static string Point(IEnumerable<double> point) => string.Join(' ', point.Select(value => value.ToString(CultureInfo.InvariantCulture)));

    /// <summary>Every line of a result in full, to compare two runs.</summary>
    public static string Lines(Result result) => string.Join('\n', result.Solutions.Select(solution =>
        string.Join(" | ", solution.Stations.Select(station => $"{station.Robot} {station.Worker}: {string.Join(' ', station.Tasks.Select(task => task.Task))}"))));

    public static Dictionary<string, string> Set(string pairs) => GpuBalancer.Cli.Arguments.Settings(pairs.Split(' ', StringSplitOptions.RemoveEmptyEntries));
}
