namespace GpuBalancer.Benchmarks;

/// <summary>
/// MOCEA, its ablations and its rivals at equal wall time on one thread, over five seeds. As in their paper, the reference is the front of
/// all their runs together. <c>auto</c> is measured against that front, and has no part in it.
/// </summary>
internal static class RivalBenchmark
{
    private const int Seeds = 5;

    private static readonly string[] Names =
        ["mocea", "mocea1", "mocea2", "mopso", "ejaya", "hpgwo", "imabc", "nsga2", "spea2", "mmbo", "auto"];

    public static void Print(double seconds, string[] files)
    {
        List<double[]> columns = [.. files.Select(file => MeanRatios(Instance.Load(file), seconds))];
        Console.WriteLine($"| Algorithm | {string.Join(" | ", files.Select(Path.GetFileNameWithoutExtension))} | Mean |\n"
            + $"|---|{string.Concat(files.Select(_ => "--:|"))}--:|");
        foreach ((int index, string name) in Names.Index().OrderByDescending(entry => columns.Average(column => column[entry.Index])))
        {
            Console.WriteLine($"| {name} | {string.Join(" | ", columns.Select(column => $"{column[index]:F3}"))} | "
                + $"{columns.Average(column => column[index]):F3} |");
        }
    }

    private static double[] MeanRatios(Instance instance, double seconds)
    {
        var fronts = new List<double[]>[Names.Length * Seeds];
        Parallel.For(0, fronts.Length, new ParallelOptions { MaxDegreeOfParallelism = Environment.ProcessorCount }, run =>
        {
            string name = Names[run / Seeds];
            SolveOptions options =
                new() { Algorithm = name, Time = TimeSpan.FromSeconds(seconds), Seed = 1 + run % Seeds, Device = "host", Threads = 1 };
            bool isVariant = name.StartsWith("mocea", StringComparison.Ordinal);
            fronts[run] = Fronts.Of(Solver.Solve(instance, isVariant
                ? options with { Algorithm = "mocea", Settings = new Dictionary<string, string> { ["variant"] = name } }
                : options));
        });
        List<double[]> reference = [];
        foreach (double[] point in fronts[..^Seeds].SelectMany(front => front).OrderBy(point => point[0]).ThenBy(point => point[1]))
            reference.AddRange(reference.Count == 0 || point[1] < reference[^1][1] ? [point] : []);
        return [.. fronts.Chunk(Seeds).Select(runs => runs.Average(front => Fronts.HypervolumeRatio(front, reference)))];
    }
}
