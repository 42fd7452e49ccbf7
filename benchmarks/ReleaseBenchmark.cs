using GpuBalancer.Papers;
using GpuBalancer.Tests.Support;

namespace GpuBalancer.Benchmarks;

/// <summary>
/// A release and the working tree in turns, at equal time, on every problem with and without restrictions. The options are
/// <c>seconds=1</c>, <c>seeds=5</c> and <c>against=COMMIT</c>; any other word is an instance file, and replaces the generated lines.
/// </summary>
internal static class ReleaseBenchmark
{
    public const string Release1 = "daf917e";

    private const int Tasks = 200, RestrictionsOfEachKind = 5;

    private static readonly (string Name, string Problem, GeneratorOptions Options)[] Generated =
    [
        ("simple, type II", "simple", new() { Tasks = Tasks, Stations = 70 }),
        ("simple, type I", "simple", new() { Tasks = Tasks, CycleTime = 260 }),
        ("robotic", "robotic", new() { Tasks = Tasks }),
        ("cobot", "cobot", new() { Tasks = Tasks }),
        ("multi-manned", "multi-manned", new() { Tasks = Tasks }),
        ("two-sided", "two-sided", new() { Tasks = Tasks }),
        ("disassembly", "disassembly", new() { Tasks = Tasks }),
    ];

    public static void Print(string[] words)
    {
        Options options = new(words, "seconds", "seeds", "against");
        (double seconds, int seeds) = (options.Number("seconds", 1), Math.Max(2, (int)options.Number("seeds", 5)));
        (string commit, string[] files) = (options.Text("against") ?? Release1, options.Others);
        PublishedTool[] tools = [PublishedTool.Of(commit), PublishedTool.OfWorkingTree()];

        DirectoryInfo scratch = Directory.CreateTempSubdirectory("gpubalancer-");
        try
        {
            Console.WriteLine($"| Line, {seconds} s, {seeds} seeds | {commit} | Working tree | Difference | Noise | Process, s |");
            Console.WriteLine("|---|--:|--:|--:|--:|--:|");
            List<(string Name, string Path)> lines = files.Length > 0
                ? [.. files.Select(file => (Path.GetFileNameWithoutExtension(file), Path.GetFullPath(file)))]
                : [.. Generate(scratch.FullName)];
            List<(double Old, double New, double Noise)> rows = lines.ConvertAll(
                line => Compare(line.Name, tools, seeds, (tool, seed) => tool.Solve(line.Path, seconds, seed, scratch.FullName)));
            double noise = Math.Sqrt(rows.Sum(row => row.Noise * row.Noise)) / rows.Count;
            Console.WriteLine(Row("Mean", rows.Average(row => row.Old), rows.Average(row => row.New), noise, ""));
        }
        finally
        {
            scratch.Delete(recursive: true);
        }
    }

    private static IEnumerable<(string Name, string Path)> Generate(string folder)
    {
        foreach ((int index, (string name, string problem, GeneratorOptions options)) in Generated.Index())
        {
            string text = GeneratorCatalog.Text(problem, options);
            string restrictions = Planted.In(Instance.Parse(text), RestrictionsOfEachKind, seed: 1);
            (string free, string restricted) = (Path.Combine(folder, $"{index}.alb"), Path.Combine(folder, $"{index}-restricted.alb"));
            File.WriteAllText(free, text);
            File.WriteAllText(restricted, text.Replace("<end>", $"{restrictions}\n<end>", StringComparison.Ordinal));
            yield return (name, free);
            yield return ($"{name}, restricted", restricted);
        }
    }

    /// <summary>Prints one row. Its noise is twice the standard error of the difference.</summary>
    private static (double Old, double New, double Noise) Compare(
        string name, PublishedTool[] tools, int seeds, Func<PublishedTool, int, (List<double[]> Front, double Seconds)> solve)
    {
        List<(List<double[]> Front, double Seconds)>[] runs = [[], []];
        for (int seed = 1; seed <= seeds; seed++)
        {
            // They take turns to go first, because a machine's speed drifts.
            foreach (int tool in (int[])[seed % 2, 1 - seed % 2])
                runs[tool].Add(solve(tools[tool], seed));
        }

        double[][] reference = Fronts.Union(runs.SelectMany(tool => tool).Select(run => run.Front));
        double[][] qualities = Array.ConvertAll(runs, tool => tool.Select(run => Fronts.Quality(run.Front, reference)).ToArray());
        (double old, double now) = (qualities[0].Average(), qualities[1].Average());
        double noise = 2 * Math.Sqrt(qualities.Sum(Fronts.Variance) / seeds);
        Console.WriteLine(Row(name, old, now, noise, string.Join(", ", runs.Select(tool => $"{tool.Average(run => run.Seconds):F2}"))));
        return (old, now, noise);
    }

    private static string Row(string name, double old, double now, double noise, string seconds) =>
        $"| {name} | {old:F4} | {now:F4} | {now - old:+0.0000;-0.0000;0} | {noise:F4} | {seconds} |";
}
