using GpuBalancer.Exact;
using GpuBalancer.Tests.Problems;

namespace GpuBalancer.Tests.Library;

/// <summary>Rules and algorithms of a user's own.</summary>
public class ExtensionTests
{
    public static TheoryData<string> TinyKinds => [.. TinyLines.Kinds];

    [Theory]
    [MemberData(nameof(TinyKinds))]
    public void Under_a_rule_auto_finds_the_front_that_enumeration_does(string kind)
    {
        Instance instance = With(TinyLines.Load(kind, seed: 1), new Separated("1", "2", barredFromFirst: "4"));
        string front = Enumeration.Front(instance);
        SolveOptions options = new() { Evaluations = 40_000, Threads = 1 };

        if (front.Length == 0)
            Assert.Throws<InfeasibleException>(() => Solver.Solve(instance, options));
        else
            Assert.Equal(front, Samples.Front(Solver.Solve(instance, options)));
    }

    [Theory]
    [InlineData("simple-type1")]
    [InlineData("robotic")]
    [InlineData("multi-manned")]
    [InlineData("two-sided")]
    [InlineData("disassembly")]
    public void Verify_names_a_broken_rule_and_auto_keeps_it_on_any_thread_count(string kind)
    {
        Instance free = Samples.Load(kind, tasks: 60);
        Solution before = Solver.Solve(free, new SolveOptions { Iterations = 10 }).Knee;
        Station crowded = before.Stations.MaxBy(station => station.AllTasks.Count())!;
        Instance instance = With(free, new Separated(crowded.AllTasks.First().Task, crowded.AllTasks.Last().Task));

        Result[] results =
            [.. ((int[])[1, 2]).Select(threads => Solver.Solve(instance, new SolveOptions { Iterations = 10, Threads = threads }))];

        Assert.EndsWith("breaks the rule Separated", Assert.Single(instance.Verify(before.Stations).Faults));
        Assert.All(results[0].Solutions, solution => Assert.Empty(instance.Verify(solution.Stations).Faults));
        Assert.Equal(Samples.Lines(results[0]), Samples.Lines(results[1]));
    }

    [Fact]
    public void What_cannot_honour_a_rule_refuses_it()
    {
        Instance instance = With(Samples.Load("robotic", tasks: 8), new Separated("1", "2"));

        Assert.All((Action[])
            [
                () => Solver.Solve(instance, new SolveOptions { Algorithm = "nsga2" }), () => ExactSolver.Solve(instance),
                () => Solver.SolveWith(new ArchiveMutation(), instance), () => new BatchEvaluator(instance).Dispose(),
            ],
            attempt => Assert.Contains("honour rules of your own", Assert.Throws<InputException>(attempt).Message));
    }

    [Fact]
    public void A_rule_that_throws_ends_the_run_with_its_own_exception() => Assert.Throws<FormatException>(() =>
        Solver.Solve(With(Samples.Load("robotic"), new Throwing()), new SolveOptions { Iterations = 5, Threads = 2 }));

    [Theory]
    [MemberData(nameof(Samples.EveryKind), MemberType = typeof(Samples))]
    public void An_own_algorithm_runs_on_every_encoding_and_repeats(string kind)
    {
        Instance instance = Samples.Load(kind, tasks: 20);

        Result[] results = [.. ((int[])[1, 2]).Select(threads =>
            Solver.SolveWith(new ArchiveMutation(), instance, new SolveOptions { Evaluations = 1000, Threads = threads }))];

        Assert.Equal(("ArchiveMutation", 1000, "evaluations"),
            (results[0].Run.Algorithm, results[0].Run.Evaluations, results[0].Run.StoppedBy));
        Assert.Equal(Samples.Lines(results[0]), Samples.Lines(results[1]));
    }

    [Theory]
    [InlineData("robotic")]
    [InlineData("multi-manned")]
    [InlineData("two-sided")]
    [InlineData("disassembly")]
    public void The_gene_ranges_say_all_that_an_individual_must_keep(string kind)
    {
        Instance instance = Samples.Load(kind, tasks: 12);
        using BatchEvaluator plain = new(instance);

        Solver.SolveWith(new Inline(search =>
        {
            ushort[] own = [.. search.GeneRanges.SelectMany(range => Enumerable.Range(0, range.Length)
                .Select(gene => (ushort)(range.IsPermutation ? gene : search.Random.Next(range.Values))))];
            ushort[] batch = [.. own, .. search.Draw()];
            double[] expected = new double[2 * instance.Objectives.Count];
            plain.Evaluate(batch, expected);
            Assert.Equal(expected, search.Evaluate(batch));
            own[^1] = (ushort)search.GeneRanges[^1].Values;
            Assert.Throws<ArgumentException>(() => search.Evaluate(own));
            Assert.Throws<ArgumentException>(() => search.Mutate(own));
            Assert.Throws<ArgumentOutOfRangeException>(() => search.ArchiveObjectives(search.ArchiveCount));
        }), instance, new SolveOptions { Iterations = 5 });
    }

    [Fact]
    public void An_algorithm_that_evaluates_nothing_is_stopped() => Assert.Contains("evaluated nothing",
        Assert.Throws<InvalidOperationException>(() => Solver.SolveWith(new Inline(_ => { }), Samples.Load("robotic"))).Message);

    private static Instance With(Instance instance, IStationRule rule)
    {
        InstanceBuilder builder = instance.ToBuilder();
        builder.Rules.Add(rule);
        return builder.Build();
    }

    private sealed class Separated(string first, string second, string? barredFromFirst = null) : IStationRule
    {
        public int Violations(int station, IReadOnlyList<LineTask> tasks) =>
            tasks.Count(task => task.Name == first || task.Name == second) / 2
                + tasks.Count(task => station == 1 && task.Name == barredFromFirst);
    }

    /// <summary>Only once the chains are under way on the host's threads.</summary>
    private sealed class Throwing : IStationRule
    {
        private int calls;

        public int Violations(int station, IReadOnlyList<LineTask> tasks) =>
            Interlocked.Increment(ref calls) < 1000 ? 0 : throw new FormatException();
    }

    private sealed class Inline(Action<BatchSearch> iterate) : IAlgorithm
    {
        public void Iterate(BatchSearch search) => iterate(search);
    }
}
