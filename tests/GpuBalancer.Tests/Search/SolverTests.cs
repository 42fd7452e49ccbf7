namespace GpuBalancer.Tests.Search;

public class SolverTests
{
    private static readonly Instance Line = Samples.Load("robotic");

    [Theory]
    [InlineData(1)]
    [InlineData(777)]
    public void A_budget_of_evaluations_is_met_exactly(int evaluations)
    {
        RunSummary run =
            Solver.Solve(Line, new SolveOptions { Algorithm = "imabc", Evaluations = evaluations, Time = TimeSpan.FromHours(1) }).Run;
        Assert.Equal((evaluations, "evaluations"), (run.Evaluations, run.StoppedBy));
    }

    [Fact]
    public void The_first_rule_reached_stops_the_run_and_leaves_a_front()
    {
        Assert.Equal("time", Solver.Solve(Line, new SolveOptions { Time = TimeSpan.FromTicks(1), Tau = 1000 }).Run.StoppedBy);
        Assert.Equal("tau",
            Solver.Solve(Line, new SolveOptions { Time = TimeSpan.FromHours(1), Tau = 1e-6, Iterations = 1 << 30 }).Run.StoppedBy);
    }

    [Fact]
    public void The_clock_is_read_inside_a_huge_population()
    {
        SolveOptions options =
            new() { Algorithm = "nsga2", Settings = Samples.Set("population=50000"), Time = TimeSpan.FromTicks(1), Threads = 2 };
        Assert.InRange(Solver.Solve(Line, options).Run.Evaluations, 1, 1000);
    }

    [Theory]
    [MemberData(nameof(AlgorithmTests.Algorithms), MemberType = typeof(AlgorithmTests))]
    public void Cancelling_returns_the_front_so_far(string algorithm)
    {
        using CancellationTokenSource stop = new();
        Result result = Solver.Solve(Samples.Load(AlgorithmTests.KindFor(algorithm)),
            new SolveOptions { Algorithm = algorithm, Time = TimeSpan.FromHours(1) }, new OnProgress(_ => stop.Cancel()), stop.Token);
        Assert.Equal("cancelled", result.Run.StoppedBy);
        Assert.NotEmpty(result.Solutions);
    }

    [Fact]
    public void An_unknown_setting_lists_the_known_ones()
    {
        InputException error = Assert.Throws<InputException>(
            () => Solver.Solve(Line, new SolveOptions { Algorithm = "imabc", Settings = Samples.Set("limt=3") }));
        Assert.StartsWith("imabc has no setting 'limt'. It has population=20, limit=10, sort=ens, cycle-search=bisection", error.Message);
    }

    [Theory]
    [InlineData("<limit of the robots>\n1 1\n2 1\n3 1\n4 0", "4 stations need 4 robots, but their limits allow 3")]
    [InlineData("<max cycle time>\n70", "task 6 takes at least 82, over the cycle time of 70")]
    [InlineData("<max cycle time>\n100", "the tasks take at least 569, and the 4 stations that can be equipped offer 400")]
    public void An_infeasible_instance_is_reported_with_its_reason(string section, string reason)
    {
        Instance instance = Instance.Parse(Samples.With(File.ReadAllText(Repository.Data("robotic-11.alb")), section));
        Assert.Contains(reason, Assert.Throws<InfeasibleException>(() => Solver.Solve(instance)).Message);
    }

    [Fact]
    public void A_search_that_finds_no_feasible_solution_says_so()
    {
        Instance instance = Instance.Parse(Samples.With(File.ReadAllText(Repository.Data("robotic-11.alb")), "<max cycle time>\n169"));
        SolveOptions options = new() { Algorithm = "imabc", Evaluations = 2000 };
        Assert.Contains("no feasible solution was found",
            Assert.Throws<InfeasibleException>(() => Solver.Solve(instance, options)).Message);
    }
}
