using GpuBalancer.Auto;
using GpuBalancer.Devices;
using GpuBalancer.Papers;
using GpuBalancer.Search;
using GpuBalancer.Tests.Support;

namespace GpuBalancer.Benchmarks;

/// <summary>
/// Switches each adaptive parameter of <c>auto</c> off in turn, by fixing it to each of its values, and compares the quality with that of
/// the adaptive search. The runs are counted, and paired by instance. The options are <c>seeds=8</c>, <c>first=1</c> for the
/// first seed, and <c>scale=1</c> for the length of a run; any other word is a parameter, and then only those are tried.
/// </summary>
internal static class AblationBenchmark
{
    private const int Tasks = 150, RestrictedTasks = 100;

    /// <summary>The evaluations of each take about a third of a second on one core.</summary>
    private static readonly (string Name, int Evaluations, Func<int, Instance> Generate)[] Cases =
    [
        ("simple II", 80_000, seed => HardToPack(Tasks, new() { Stations = 53 }, seed)),
        ("simple I", 40_000, seed => HardToPack(2 * Tasks, new() { CycleTime = 1000 }, seed)),
        ("robotic", 80_000, seed => Generate("robotic", Tasks, seed)),
        ("robotic I", 80_000, seed => GeneratorCatalog.Generate("robotic", new() { Tasks = Tasks, CycleTime = 900, Seed = seed })),
        ("cobot", 80_000, seed => Generate("cobot", Tasks, seed)),
        ("multi-manned", 25_000, seed => Generate("multi-manned", Tasks, seed)),
        ("small multi-manned", 75_000, seed => Generate("multi-manned", Tasks / 3, seed)),
        ("two-sided", 25_000, seed => Generate("two-sided", Tasks, seed)),
        ("disassembly", 25_000, seed => Generate("disassembly", Tasks, seed)),
        ("restricted robotic", 25_000, seed => Restricted("robotic", seed)),
        ("restricted cobot", 25_000, seed => Restricted("cobot", seed)),
        ("restricted multi-manned", 10_000, seed => Restricted("multi-manned", seed)),
        ("restricted disassembly", 35_000, seed => Restricted("disassembly", seed)),
    ];

    public static void Print(string[] words)
    {
        Options options = new(words, "seeds", "first", "scale");
        (int seeds, int first, double scale) =
            ((int)options.Number("seeds", 8), (int)options.Number("first", 1), options.Number("scale", 1));
        List<Trial> trials = [];
        HashSet<string> seen = [];
        foreach ((string name, int evaluations, Func<int, Instance> generate) in Cases)
        {
            // Under restrictions the steps of the relaxation run too, but their parameters are judged without restrictions.
            bool isRestricted = name.StartsWith("restricted", StringComparison.Ordinal);
            List<Trial> own = [.. Enumerable.Range(first, seeds).AsParallel().AsOrdered()
                .SelectMany(seed => Compare(name, generate(seed), (long)(scale * evaluations), seed, parameter =>
                    (options.Others.Length == 0 || options.Others.Contains(parameter)) && !(isRestricted && seen.Contains(parameter))))];
            seen.UnionWith(isRestricted ? [] : own.Select(trial => trial.Parameter));
            trials.AddRange(own);
            Console.Error.WriteLine($"{name}: {own.Count} runs");
        }

        Console.WriteLine("| Parameter | Fixed to | Quality less the adaptive search's | Noise | Worst kind of line |");
        Console.WriteLine("|---|---|--:|--:|---|");
        foreach (IGrouping<(string Parameter, string Value), Trial> value in trials.GroupBy(trial => (trial.Parameter, trial.Value))
            .OrderBy(value => Tuning.All.FindIndex(parameter => parameter.Name == value.Key.Parameter)))
        {
            double[] gains = [.. value.Select(trial => trial.Gain)];
            (string worst, double loss) = value.GroupBy(trial => trial.Case, trial => trial.Gain)
                .Select(own => (own.Key, own.Average())).MinBy(own => own.Item2);
            Console.WriteLine($"| {value.Key.Parameter} | {value.Key.Value} | {gains.Average():+0.0000;-0.0000} "
                + $"| {2 * Math.Sqrt(Fronts.Variance(gains) / gains.Length):F4} | {worst} {loss:+0.0000;-0.0000} |");
        }
    }

    /// <summary>The adaptive search's quality is the mean of several seeds, since every comparison shares it.</summary>
    private static List<Trial> Compare(string name, Instance instance, long evaluations, int seed, Func<string, bool> isTried)
    {
        const int adaptiveRuns = 6;
        List<(List<double[]> Front, IEnumerable<string> Used)> adaptive =
            [.. Enumerable.Range(0, adaptiveRuns).Select(run => Solve(instance, evaluations, 1000 * seed + run, []))];
        List<(string Parameter, string Value, List<double[]> Front)> runs =
        [
            .. from parameter in Tuning.All
               where isTried(parameter.Name) && adaptive[0].Used.Contains(parameter.Name)
               from index in Enumerable.Range(0, parameter.Priors.Length)
               let only = new Dictionary<string, int> { [parameter.Name] = index }
               let ownSeed = (1000 * seed + Tuning.All.IndexOf(parameter)) * 100 + index
               select (parameter.Name, parameter.Describe(index), Solve(instance, evaluations, ownSeed, only).Front),
        ];
        double[][] reference = Fronts.Union(adaptive.Select(run => run.Front).Concat(runs.Select(run => run.Front)));
        double usual = adaptive.Average(run => Fronts.Quality(run.Front, reference));
        return runs.ConvertAll(run => new Trial(name, run.Parameter, run.Value, Fronts.Quality(run.Front, reference) - usual));
    }

    private static (List<double[]> Front, IEnumerable<string> Used) Solve(
        Instance instance, long evaluations, int seed, Dictionary<string, int> only)
    {
        using Engine engine = new(threads: 1);
        AutoSearch search = new(instance, new Settings(Leveller.TurnedOff)) { FixedValues = only };
        search.Run(new SearchRun(engine, new Budget(new SolveOptions { Evaluations = evaluations }, instance.TaskCount, default), seed));
        return ([.. search.Solutions(engine.Host).Select(solution => instance.ToUnits(solution.Objectives))], search.UsedParameters);
    }

    private static Instance Generate(string problem, int tasks, int seed) =>
        GeneratorCatalog.Generate(problem, new() { Tasks = tasks, Seed = seed });

    private static Instance Restricted(string problem, int seed)
    {
        string text = GeneratorCatalog.Text(problem, new() { Tasks = RestrictedTasks, Seed = seed });
        return Instance.Parse(text.Replace("<end>", $"{Planted.In(Instance.Parse(text), 4, seed)}\n<end>", StringComparison.Ordinal));
    }

    /// <summary>Two or three tasks fill a station. With the generator's own times any search would find the optimum at once.</summary>
    private static Instance HardToPack(int tasks, LineSettings given, int seed)
    {
        (InstanceBuilder builder, RandomSource random) = (Generate("simple", tasks, seed).ToBuilder(), new RandomSource(seed));
        builder.Settings = given;
        builder.Change((task, _) => task with { Times = [200 + random.Below(450)] });
        return builder.Build();
    }

    private sealed record Trial(string Case, string Parameter, string Value, double Gain);
}
