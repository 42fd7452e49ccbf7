using GpuBalancer.Devices;
using GpuBalancer.Exact;
using GpuBalancer.Exact.Models;
using GpuBalancer.Lines;
using GpuBalancer.Problems.Disassembly;
using GpuBalancer.Problems.TwoSided;
using GpuBalancer.Search;
using GpuBalancer.Search.Auto;
using GpuBalancer.Search.Restricted;

namespace GpuBalancer.Tests.Search;

/// <summary>Every long step looks at its stop signal. The signals here count how often they are asked, so no test reads a clock.</summary>
public class DeadlineTests
{
    public static TheoryData<string> Problems => ["simple", "robotic", "cobot", "multi-manned", "two-sided", "disassembly"];

    [Theory]
    [MemberData(nameof(Problems))]
    public void The_building_of_a_model_can_be_stopped_all_along(string kind)
    {
        Instance instance = Samples.Load(kind, tasks: 16);
        Box box = Box.Open(instance.Objectives.Count);
        CountingStop whole = new(long.MaxValue);

        int constraints = ModelCatalog.Build(instance, box, whole).Sat.Model.Constraints.Count;

        Assert.InRange(constraints / whole.Questions, 0, 100);
        Assert.All([1, whole.Questions / 2, whole.Questions],
            question => Assert.Throws<OperationCanceledException>(() => ModelCatalog.Build(instance, box, new CountingStop(question))));
    }

    [Theory]
    [InlineData("two-sided")]
    [InlineData("disassembly")]
    public void An_exact_search_stops_within_its_slice_and_claims_nothing(string kind)
    {
        Instance instance = Samples.Load(kind, tasks: 9);
        IExactSearch search = instance is TwoSidedInstance line ? SidedSweep.For(line)! : new RemovalSweep((DisassemblyInstance)instance);
        CountingStop stop = new(3);

        search.Advance(long.MaxValue, stop);

        Assert.Equal((3, true), (stop.Questions, search.Front is null));
    }

    [Fact]
    public void A_repair_by_first_fit_stops_between_two_tasks()
    {
        Instance instance = Samples.Restricted("two-sided", tasks: 60, count: 3);
        IStationModel model = instance.CreateStations();
        Solution free = Solver.Solve(Samples.Load("two-sided", 60), new SolveOptions { Iterations = 1 }).Knee;
        CountingStop stop = new(20);

        Arrangement? line = new Refill(new Clusters(instance.Graph, instance.Restrictions), model, new RandomSource(1), stop)
            .Of(Arrangement.Of(free.Stations, instance.Graph, model), long.MaxValue);

        Assert.Equal((20, true), (stop.Questions, line is null));
    }

    [Theory]
    [InlineData("simple")]
    [InlineData("robotic-type1")]
    [InlineData("multi-manned")]
    [InlineData("two-sided")]
    public void Under_restrictions_there_is_a_line_before_the_first_round(string kind)
    {
        string zoning = string.Join('\n', Enumerable.Range(1, 10).Select(pair => $"{12 * pair},{12 * pair + 5}"));
        IRounds rounds = Instance.Parse(Samples.With(Samples.Text(kind, 200), $"<negative zoning>\n{zoning}")).CreateRounds();
        using Engine engine = new(threads: 1);

        rounds.Start(new SearchRun(engine, new Budget(new SolveOptions { Iterations = 1 }, 200, default), 1));

        Assert.Equal(1, rounds.Archive.Count);
    }

    [Fact]
    public void A_search_that_has_nothing_to_report_yet_has_a_deadline_too()
    {
        Budget budget = new(new SolveOptions { Time = TimeSpan.FromTicks(1) }, 10, default);
        Assert.True(SpinWait.SpinUntil(() => budget.IsRaised, TimeSpan.FromMinutes(1)));
    }

    [Fact]
    public void The_sums_over_all_predecessors_equal_plain_ones()
    {
        for (int seed = 1; seed <= 20; seed++)
        {
            (PrecedenceGraph graph, Random random) = (Samples.Load("simple", tasks: 10 * seed, seed).Graph, new Random(seed));
            int[] values = [.. graph.Names.Select(_ => random.Next(3))];
            foreach (TaskClosure closure in new[] { TaskClosure.Before(graph), TaskClosure.After(graph) })
            {
                Assert.Equal(
                    values.Select((_, task) => values.Where((_, other) => closure.Contains(task, other)).Sum(value => (long)value)),
                    closure.Sums(values));
            }
        }
    }

    /// <summary>Raised from one question on.</summary>
    private sealed class CountingStop(long raisedAt) : IStopSignal
    {
        public long Questions { get; private set; }

        public bool IsRaised => ++Questions >= raisedAt;
    }
}
