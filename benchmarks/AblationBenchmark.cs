using GpuBalancer.Auto;
using GpuBalancer.Devices;
using GpuBalancer.Papers;
using GpuBalancer.Search;
using GpuBalancer.Tests.Support;

namespace GpuBalancer.Benchmarks;

/// <summary>
/// Switches each adaptive parameter of <c>auto</c> off in turn, by fixing it to each of its values, and compares the quality with that of
/// the adaptive search. The runs are counted, and paired by instance. The options are <c>seeds=8</c>, <c>first=1</c> for the first seed,
/// and <c>scale=1</c> for the length of a run. A parameter's name tries only that one; words such as <c>Backward=True</c> fix several
/// together; and instance files replace the generated lines.
/// </summary>
internal static class AblationBenchmark
{
    private const int Tasks = 150, RestrictedTasks = 100, FileEvaluations = 80_000;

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
        (int seeds, int first) = ((int)options.Number("seeds", 8), (int)options.Number("first", 1));
        string[] files = Array.FindAll(options.Others, File.Exists);
        List<Variant> variants = Variants([.. options.Others.Except(files)]);
        List<Trial> trials = [];
        foreach ((string name, int evaluations, Func<int, Instance> generate) in
            files.Length == 0 ? Cases : [.. files.Select(file => (Path.GetFileName(file), FileEvaluations, Loader(file)))])
        {
            // Under restrictions the steps of the relaxation run too, but their parameters are judged without restrictions.
            List<Variant> due = variants.FindAll(variant => !IsRestricted(name)
                || variant.Values.Count > 1 || !trials.Exists(trial => trial.Variant == variant.Name && !IsRestricted(trial.Case)));
            List<Trial> own = [.. Enumerable.Range(first, seeds).AsParallel().AsOrdered()
                .SelectMany(seed => Compare(name, generate(seed), (long)(options.Number("scale", 1) * evaluations), seed, due))];
            trials.AddRange(own);
            Console.Error.WriteLine($"{name}: {Summary(own)}");
        }

        Console.WriteLine("| Fixed | Quality less the adaptive search's, and its noise | Worst kind of line |");
        Console.WriteLine("|---|--:|---|");
        foreach (IGrouping<string, Trial> variant in trials.GroupBy(trial => trial.Variant).OrderBy(variant => variant.Key))
        {
            IGrouping<string, Trial> worst = variant.GroupBy(trial => trial.Case).MinBy(own => own.Average(trial => trial.Gain))!;
            Console.WriteLine($"| {variant.Key} | {Summary(variant)} | {worst.Key}: {Summary(worst)} |");
        }

        static Func<int, Instance> Loader(string file) => _ => Instance.Load(file);
    }

    private static bool IsRestricted(string kind) => kind.StartsWith("restricted", StringComparison.Ordinal);

    /// <summary>The mean gain, and twice its standard error.</summary>
    private static string Summary(IEnumerable<Trial> trials) =>
        trials.Select(trial => trial.Gain).ToArray() is { Length: > 1 } gains
            ? $"{gains.Average():F4} ± {2 * Math.Sqrt(Fronts.Variance(gains) / gains.Length):F4}"
            : "too few runs";

    private static List<Variant> Variants(string[] words)
    {
        List<Variant> all =
        [
            .. from parameter in Tuning.All
               from index in Enumerable.Range(0, parameter.Priors.Length)
               select new Variant($"{parameter.Name}={parameter.Describe(index)}", new() { [parameter.Name] = index }),
        ];
        if (Array.Find(words, word => !all.Exists(variant => variant.Name == word || variant.Values.ContainsKey(word))) is string unknown)
            throw new ArgumentException($"'{unknown}' is no file, no parameter and no value of one.");
        List<Variant> together = all.FindAll(variant => words.Contains(variant.Name));
        return together.Count > 0 ? [new("All together", together.SelectMany(variant => variant.Values).ToDictionary())]
            : all.FindAll(variant => words.Length == 0 || words.Any(variant.Values.ContainsKey));
    }

    /// <summary>The more variants share the adaptive search's quality, the more runs it is the mean of.</summary>
    private static List<Trial> Compare(string name, Instance instance, long evaluations, int seed, List<Variant> variants)
    {
        List<(List<double[]> Front, IEnumerable<string> Used)> adaptive =
            [.. Enumerable.Range(0, Math.Min(variants.Count, 6)).Select(run => Solve(instance, evaluations, 1000 * seed + run, []))];
        List<(string Variant, List<double[]> Front)> runs =
        [
            .. variants.Where(variant => adaptive[0].Used.Any(variant.Values.ContainsKey))
                .Select((variant, run) => (variant.Name, Solve(instance, evaluations, 1000 * seed + 10 + run, variant.Values).Front)),
        ];
        double[][] reference = Fronts.Union(adaptive.Select(run => run.Front).Concat(runs.Select(run => run.Front)));
        double[] usual = [.. adaptive.Select(run => Fronts.Quality(run.Front, reference))];
        return runs.ConvertAll(run => new Trial(name, run.Variant, Fronts.Quality(run.Front, reference) - usual.Average()));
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

    /// <summary>The parameters that do not adapt, each with the index of its one value.</summary>
    private sealed record Variant(string Name, Dictionary<string, int> Values);

    private sealed record Trial(string Case, string Variant, double Gain);
}
