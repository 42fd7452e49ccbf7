using GpuBalancer.Auto;
using GpuBalancer.Model;
using GpuBalancer.Tests.Problems;

namespace GpuBalancer.Tests.Search;

/// <summary>GPUBALANCER_FUZZ sets the count of seeds.</summary>
public class FrontBoundTests
{
    private const long AmpleWork = 20 * FrontBound.LeastWork;

    private static readonly SolveOptions Short = new() { Evaluations = 2000, Device = "host", Threads = 1 };

    /// <summary>The bounds on each objective are 0 or the true ones, so that neither hides a fault of the relaxation.</summary>
    [Theory]
    [MemberData(nameof(FeatureLines.EveryProblem), MemberType = typeof(FeatureLines))]
    public void No_enumerated_solution_lies_below_the_bound_with_any_features_and_any_work(string problem) =>
        FrontTrial.Run(problem, usualSeeds: 40, (line, truth) =>
        {
            List<Balance> found = truth.Count == 0 || line.RoundsObjectives ? []
                : AutoSearch.FrontOf(line, Short with { Evaluations = 200 }, null, default);
            return found.Count == 0 ? [] :
                from ideal in new[] { new long[line.Objectives.Count], IdealOf(line, truth) }
                from work in new[] { 1, 30_000, AmpleWork }
                from fault in FrontTrial.BoundFaults(truth, ReportedFront.InUnits(line, FrontBound.Of(line, ideal, found, work)))
                select $"{fault}, with a work of {work}";
        });

    /// <summary>Many short, free tasks leave no idle time, so the relaxation is nearly exact, and a small error would show.</summary>
    [Theory]
    [InlineData(true, false)]
    [InlineData(true, true)]
    [InlineData(false, false)]
    [InlineData(false, true)]
    public void The_bound_lies_just_below_the_front_of_a_line_without_precedence(bool hasStations, bool hasLimits)
    {
        foreach (int seed in FeatureLines.Seeds(2))
        {
            Random random = new(seed);
            InstanceBuilder line = new("free") { Settings = hasStations ? new() { Stations = 4 } : new() { CycleTime = 400 } };
            for (int robot = 1; robot <= 3; robot++)
                line.Robots.Add(new RobotType { Cost = robot * robot + random.Next(10) / 10m, Limit = hasLimits ? 5 - robot : null });
            for (int task = 0; task < 60; task++)
                line.Tasks.Add(new LineTask($"{task}") { Times = [random.Next(30, 60), random.Next(15, 40), random.Next(10, 25)] });

            Instance instance = line.Build();
            List<Balance> found = AutoSearch.FrontOf(instance, Short with { Evaluations = 30_000 }, null, default);
            double[] fractional = Gaps(FrontBound.LeastWork / 10), whole = Gaps(AmpleWork);

            Assert.All([.. fractional, .. whole], gap => Assert.InRange(gap, 0, 0.5));
            Assert.InRange(whole.Average(), 0, Math.Min(fractional.Average(), 0.03));

            double[] Gaps(long work)
            {
                (long[][] bound, int told) = (FrontBound.Of(instance, [0, 0], found, work), hasStations ? 0 : 1);
                return [.. found.Select(solution => 1 - (double)bound.Where(point => point[1 - told] <= solution.Objectives[1 - told])
                    .Min(point => point[told]) / solution.Objectives[told])];
            }
        }
    }

    [Theory]
    [MemberData(nameof(Samples.EveryKind), MemberType = typeof(Samples))]
    public void A_counted_run_repeats_its_bound_and_the_bound_allows_a_longer_runs_front(string kind)
    {
        Instance line = Samples.Load(kind);
        Result result = Solver.Solve(line, Short), longer = Solver.Solve(line, Short with { Evaluations = 10_000, Seed = 2 });

        Assert.Equal(result.FrontBound, Solver.Solve(line, Short with { Threads = 2 }).FrontBound);
        Assert.All(longer.Solutions, solution => Assert.True(result.Allows(solution)));
        Assert.All(result.Solutions, solution => Assert.All(result.BoundsAt(solution)!, (bound, objective) =>
            Assert.InRange(bound, result.Bounds![objective] - 1e-9, solution.Objectives[objective])));
    }

    [Theory]
    [InlineData("robotic-300.alb", 0)]
    [InlineData("cobot-300.alb", 0)]
    [InlineData("multi-manned-300.alb", 1)]
    public void The_knees_gap_is_well_below_what_the_bound_on_its_objective_gives(string name, int objective)
    {
        Result result = Solver.Solve(Instance.Load(Repository.Data(name)), Short with { Evaluations = 5000 });

        double plainGap = 1 - result.Bounds![objective] / result.Knee.Objectives[objective];
        Assert.InRange(result.GapsAt(result.Knee)![objective], 0, 0.8 * plainGap);
    }

    [Fact]
    public void Each_worker_counts_once_in_the_bound_on_the_cycle_time()
    {
        InstanceBuilder line = new("one is fast");
        line.Workers.Add(new Worker { Name = "fast" });
        line.Workers.Add(new Worker { Name = "slow" });
        for (int task = 0; task < 80; task++)
            line.Tasks.Add(new LineTask($"{task}") { Times = [1, 3] });

        Assert.Equal([60], Solver.Solve(line.Build(), Short).Bounds);
    }

    [Fact]
    public void Setups_that_no_order_avoids_count_in_the_bound()
    {
        InstanceBuilder line = new("setups") { Settings = new() { Stations = 4 }, SetupTime = (_, after, _) => after == "0" ? 10 : 2 };
        line.Robots.Add(new RobotType());
        for (int task = 0; task < 80; task++)
            line.Tasks.Add(new LineTask($"{task}") { Times = [5] });

        Assert.Equal([(80 * 7 + 8) / 4], Solver.Solve(line.Build(), Short).Bounds);
    }

    [Fact]
    public void A_proven_front_is_its_own_bound()
    {
        Result result = Solver.Solve(Instance.Load(Repository.Data("robotic-11.alb")), Short with { Evaluations = 1_000_000 });

        Assert.True(result.Run.Proven);
        Assert.Equal(result.Solutions.Select(solution => solution.Objectives), result.FrontBound);
        Assert.All(result.Solutions, solution => Assert.Equal([0, 0], result.GapsAt(solution)));
    }

    [Fact]
    public void A_published_algorithm_has_no_bound()
    {
        Result result = Solver.Solve(Samples.Load(Samples.Kinds[0]), Short with { Algorithm = "nsga2" });

        Assert.Equal((null, null, null), (result.FrontBound, result.BoundsAt(result.Knee), result.GapsAt(result.Knee)));
    }

    private static long[] IdealOf(Instance line, List<TruePoint> truth) => [.. line.ObjectiveScales.Select((objective, index) =>
        (long)Math.Round(truth.Min(point => point.Objectives[index]) * objective.Unit))];
}
