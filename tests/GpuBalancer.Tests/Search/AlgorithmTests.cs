using GpuBalancer.Papers;
using GpuBalancer.Search;

namespace GpuBalancer.Tests.Search;

public class AlgorithmTests
{
    internal const string RoboticTable4 = "170 30.78; 182 29.5; 183 29.47; 188 28.19; 199 27.79; 205 26.91; 219 26.48; 225 25.2; "
        + "243 24.77; 244 23.49; 288 21.78; 336 20.9; 346 20.47; 367 19.19; 459 17.48";

    internal const string CobotTable3 = "9 44.13; 10 25.58; 11 12.79; 12 0";

    public static TheoryData<string> Algorithms => [.. AlgorithmCatalog.Names];

    public static TheoryData<string> Published => [.. AlgorithmCatalog.Names.Except([AlgorithmCatalog.Auto])];

    [Theory]
    [InlineData("robotic-11.alb", "imabc", RoboticTable4)]
    [InlineData("cobot-11.alb", "mmbo", CobotTable3)]
    public void Each_papers_algorithm_finds_its_printed_front(string file, string algorithm, string front) =>
        Assert.Equal(front,
            Samples.Front(Solver.Solve(
                Instance.Load(Repository.Data(file)), new SolveOptions { Algorithm = algorithm, Evaluations = 1_500_000, Threads = 1 })));

    [Theory]
    [MemberData(nameof(Algorithms))]
    public void Every_algorithm_gives_feasible_solutions_on_every_kind_of_instance(string algorithm)
    {
        foreach (Instance instance in Samples.EveryProblem.Select(kind => Samples.Load(kind))
            .Where(instance => RunsOn(algorithm, instance)))
        {
            Result result = Solver.Solve(instance, new SolveOptions { Algorithm = algorithm, Evaluations = 3000 });
            Assert.All(result.Solutions,
                solution => Assert.Equal(solution.Objectives, instance.Verify(solution.Stations).Solution?.Objectives));
        }
    }

    [Theory]
    [MemberData(nameof(Published))]
    public void Every_algorithm_beats_as_many_random_individuals(string algorithm)
    {
        Instance instance = Samples.Load(KindFor(algorithm), tasks: 60);
        Result searched = Solver.Solve(instance, new SolveOptions { Algorithm = algorithm, Evaluations = 20_000 });
        Result drawn = Solver.Solve(
            instance, new SolveOptions { Algorithm = "nsga2", Evaluations = 20_000, Settings = Samples.Set("population=20000") });
        Assert.True(Samples.Covered(drawn, by: searched) > Samples.Covered(searched, by: drawn));
    }

    [Theory]
    [MemberData(nameof(Algorithms))]
    public void A_counted_run_repeats_on_every_device_and_thread_count(string algorithm)
    {
        foreach (Instance instance in new[] { "robotic", "multi-manned" }.Select(kind => Samples.Load(kind, tasks: 25))
            .Where(instance => RunsOn(algorithm, instance)))
        {
            SolveOptions options = new() { Algorithm = algorithm, Evaluations = 2000, Seed = 7, Device = "host", Threads = 1 };
            string expected = Samples.Lines(Solver.Solve(instance, options));
            Assert.Equal(expected, Samples.Lines(Solver.Solve(instance, options with { Threads = 2 })));
            Assert.Equal(expected, Samples.Lines(Solver.Solve(instance, options with { Threads = 5 })));
            Assert.Equal(expected, Samples.Lines(Solver.Solve(instance, options with { Device = "ilgpu-cpu" })));
            Assert.NotEqual(expected, Samples.Lines(Solver.Solve(instance, options with { Seed = 8 })));
        }
    }

    [Fact]
    public void The_two_sorts_give_the_same_run()
    {
        SolveOptions options = new() { Algorithm = "nsga2", Evaluations = 2000 };
        Assert.Equal(
            Samples.Lines(Solver.Solve(Samples.Load("cobot"), options)),
            Samples.Lines(Solver.Solve(Samples.Load("cobot"), options with { Settings = Samples.Set("sort=deb") })));
    }

    [Fact]
    public void The_four_variants_of_MMBO_are_different_searches()
    {
        string[] variants = ["mmbo", "ommbo1", "ommbo2", "ommbo3"];
        Assert.Distinct(variants.Select(variant => Samples.Lines(Solver.Solve(
            Samples.Load("cobot"),
            new SolveOptions { Algorithm = "mmbo", Evaluations = 8000, Settings = Samples.Set($"variant={variant}") }))));
    }

    [Theory]
    [InlineData("nsga2", "", 40 + 5 * 40)]
    [InlineData("imabc", "", 20 + 5 * 40)]
    [InlineData("mmbo", "", 9 + 5 * (10 + 8 * 5))]
    [InlineData("mmbo", "variant=ommbo1 neighbours=7 shared=4", 9 + 5 * (7 + 8 * 3))]
    public void An_iteration_makes_the_papers_evaluations_even_when_all_points_are_equal(string algorithm, string settings, int evaluations)
    {
        Instance oneTask = Samples.Load("simple", tasks: 1);
        RunSummary run =
            Solver.Solve(oneTask, new SolveOptions { Algorithm = algorithm, Iterations = 5, Settings = Samples.Set(settings) }).Run;
        Assert.Equal((evaluations, 5, "iterations"), (run.Evaluations, run.Iterations, run.StoppedBy));
    }

    internal static bool RunsOn(string algorithm, Instance instance) =>
        algorithm == AlgorithmCatalog.Auto
            || PublishedAlgorithms.NamesFor(instance.CreateDecoder(new Settings()).Encoding).Contains(algorithm);

    /// <summary>The first kind of sample that an algorithm runs on.</summary>
    internal static string KindFor(string algorithm) => Samples.EveryProblem.First(kind => RunsOn(algorithm, Samples.Load(kind, tasks: 4)));
}
