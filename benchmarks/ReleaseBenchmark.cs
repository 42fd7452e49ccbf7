using GpuBalancer.Problems;
using GpuBalancer.Tests.Support;

namespace GpuBalancer.Benchmarks;

/// <summary>
/// A release and the working tree in turns, at equal time, on every problem with and without restrictions. The options are
/// <c>seconds=1</c>, <c>seeds=5</c> and <c>against=COMMIT</c>; any other word is an instance file, and replaces the generated lines.
/// </summary>
internal static class ReleaseBenchmark
{
    private const string Release1 = "daf917e";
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
        string Option(string key, string standard) =>
            words.LastOrDefault(word => word.StartsWith($"{key}=", StringComparison.Ordinal))?[(key.Length + 1)..] ?? standard;
        (double seconds, int seeds) = (Fronts.Number(Option("seconds", "1")), Math.Max(2, (int)Fronts.Number(Option("seeds", "5"))));
        string commit = Option("against", Release1);
        string[] files = Array.FindAll(words, word => word.Split('=')[0] is not ("seconds" or "seeds" or "against"));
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
            string text = ProblemCatalog.Generate(problem, options);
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

        double[][] all = [.. runs.SelectMany(tool => tool).SelectMany(run => run.Front)];
        double[][] reference = all.Length == 0 ? [] : Pareto.Quality.Fronts.NonDominated(all);
        double[][] qualities = Array.ConvertAll(runs, tool => tool.Select(run => Quality(run.Front, reference)).ToArray());
        (double old, double now) = (qualities[0].Average(), qualities[1].Average());
        double noise = 2 * Math.Sqrt(qualities.Sum(Variance) / seeds);
        Console.WriteLine(Row(name, old, now, noise, string.Join(", ", runs.Select(tool => $"{tool.Average(run => run.Seconds):F2}"))));
        return (old, now, noise);
    }

    /// <summary>The hypervolume ratio to the front of all runs. With one objective it is the best value over the run's.</summary>
    private static double Quality(List<double[]> front, double[][] reference) =>
        front.Count == 0 ? 0
        : reference[0].Length == 1 ? reference[0][0] / front[0][0]
        : Indicators.HypervolumeRatio(front, reference);

    private static double Variance(double[] values)
    {
        double mean = values.Average();
        return values.Sum(value => (value - mean) * (value - mean)) / (values.Length - 1);
    }

    private static string Row(string name, double old, double now, double noise, string seconds) =>
        $"| {name} | {old:F4} | {now:F4} | {now - old:+0.0000;-0.0000;0} | {noise:F4} | {seconds} |";
}
