namespace GpuBalancer.Benchmarks;

/// <summary>
/// The precompiled tool against the fronts of the published algorithms, with a new process for every run. The options are
/// <c>seconds=0.1</c> and <c>seeds=10</c>. The word <c>methods</c> lists what each process had to compile.
/// </summary>
internal sealed class ColdBenchmark(string folder, Options options, string scratch)
{
    private readonly PublishedTool tool = PublishedTool.OfWorkingTree();
    private readonly double seconds = options.Number("seconds", 0.1);
    private readonly int seeds = Math.Max(1, (int)options.Number("seeds", 10));

    public static void Print(string folder, string[] words)
    {
        DirectoryInfo scratch = Directory.CreateTempSubdirectory("gpubalancer-");
        try
        {
            new ColdBenchmark(Path.GetFullPath(folder), new Options(words, "seconds", "seeds"), scratch.FullName).PrintTable();
        }
        finally
        {
            scratch.Delete(recursive: true);
        }
    }

    private void PrintTable()
    {
        Console.WriteLine($"| Instance, {seconds} s, {seeds} seeds | Published | Mean | Worst | Process, s | Slowest | Methods compiled |");
        Console.WriteLine("|---|--:|--:|--:|--:|--:|--:|");
        string[] fronts = Directory.GetFiles(Path.Combine(folder, "fronts", "published-algorithm"), "*.front");
        List<Row> rows = [.. fronts.Order(StringComparer.Ordinal).Select(Measure)];
        Console.WriteLine($"\nThe mean HVR is higher on {rows.Count(row => row.Ratios.Average() > row.Published)} of {rows.Count}, "
            + $"and the worst on {rows.Count(row => row.Ratios.Min() > row.Published)}.");
        if (options.Others.Contains("methods"))
            rows.ForEach(row => Console.WriteLine($"\n{row.Name}\n{string.Join('\n', row.Compiled)}"));
    }

    private Row Measure(string published)
    {
        (string name, string instance) = (Path.GetFileNameWithoutExtension(published), Fronts.InstanceOf(folder, published));
        List<double[]> best = Fronts.Read(Path.Combine(folder, "fronts", "best-known", $"{name}.front"));

        // This run also brings the files into the system's cache.
        Row row = new(name, Fronts.HypervolumeRatio(Fronts.Read(published), best), tool.CompiledToSolve(Arguments(1), scratch));
        for (int seed = 1; seed <= seeds; seed++)
        {
            row.Seconds.Add(tool.SecondsToSolve(Arguments(seed), scratch));
            row.Ratios.Add(Fronts.HypervolumeRatio(Fronts.Read(Path.Combine(scratch, "run.front")), best));
        }

        Console.WriteLine($"| {name} | {row.Published:F4} | {row.Ratios.Average():F4} | {row.Ratios.Min():F4} "
            + $"| {row.Seconds.Average():F3} | {row.Seconds.Max():F3} | {row.Compiled.Length} |");
        return row;

        string[] Arguments(int seed) =>
            [instance, "--time", $"{seconds}", "--threads", "2", "--seed", $"{seed}", "--out", "run.json", "--out", "run.front"];
    }

    private sealed record Row(string Name, double Published, string[] Compiled)
    {
        public List<double> Ratios { get; } = [];

        public List<double> Seconds { get; } = [];
    }
}
