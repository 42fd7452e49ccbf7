using System.Globalization;

namespace GpuBalancer.Tests.Problems;

/// <summary>Loads that can be worked out on paper, and the messages for lines and plans that cannot work.</summary>
public class RealLineModelTests
{
    private static readonly Dictionary<string, decimal> AreaOfFour = new() { ["area"] = 4 };

    [Fact]
    public void A_load_is_the_heaviest_model_with_its_setups_and_its_margin_shared_among_the_copies()
    {
        InstanceBuilder line = new() { Settings = new() { CycleTime = 20, Models = 2, MaxParallel = 2, ServiceLevel = 0.95m } };
        line.Tasks.Add(new LineTask("a") { Times = [10, 4], Deviation = 3 });
        line.Tasks.Add(new LineTask("b") { Times = [6, 14], Deviation = 4, Predecessors = ["a"] });
        (line.ForwardSetupTime, line.BackwardSetupTime) = ((_, _) => 1, (_, _) => 2);

        Solution solution = line.Build().Verify([new Station { Copies = 2, Tasks = [new("a"), new("b")] }]).Solution!;

        Assert.Equal([2], solution.Objectives);
        Assert.Equal([9.5, 10.5], solution.Stations[0].ModelLoads);
        Assert.Equal((18 + 3 + 1.6448536 * 5) / 2, solution.Stations[0].Load, 1e-6);
        Assert.Equal(0.000072, solution.Stations[0].OverrunChance);
        Assert.Equal(18 / 40.0, solution.Figures.Efficiency);
    }

    [Theory]
    [InlineData(2, "2.5", 2)]
    [InlineData(3, "1.67", 3)]
    [InlineData(32, "1.67", 3)]
    [InlineData(32, "1.66", 4)]
    [InlineData(32, "0.15625", 32)]
    public void Copies_share_a_load_exactly_whatever_the_decimals_of_the_cycle_time(int most, string cycleTime, int copies)
    {
        LineSettings settings = new() { MaxParallel = most, CycleTime = decimal.Parse(cycleTime, CultureInfo.InvariantCulture) };
        Instance line = new InstanceBuilder { Settings = settings }.AddTask("a", 5).Build();

        Result result = Solver.Solve(line, new SolveOptions { Iterations = 30 });

        Assert.Equal((copies, true), (result.Knee["stations"], result.Run.Proven));
    }

    [Theory]
    [InlineData("entry", "exit", null)]
    [InlineData("exit", "exit", "task b (station 2) comes before its predecessor a (station 1)")]
    [InlineData("entry", "entry", "task c (station 1) comes before its predecessor b (station 2)")]
    [InlineData("exit", "entry", "station 1 lists task c (entry leg) after a (exit leg)")]
    [InlineData("entry", "back", "task c is on the leg 'back', which this line does not have")]
    public void On_a_U_line_no_task_comes_before_a_predecessor_on_the_way_in_and_out(string first, string last, string? fault)
    {
        InstanceBuilder line = new() { Settings = new() { CycleTime = 10, LineShape = "u" } };
        line.AddTask("a", 4).AddTask("b", 10, "a").AddTask("c", 6, "b");

        Verdict verdict = line.Build().Verify(
            [new Station { Tasks = [new("a") { Leg = first }, new("c") { Leg = last }] }, new Station { Tasks = [new("b")] }]);

        Assert.Equal(fault, verdict.Faults is [string found, ..] ? found : null);
    }

    [Fact]
    public void Every_task_over_the_takt_is_named_and_the_remedy_works()
    {
        InstanceBuilder line = new("bag") { Settings = new() { CycleTime = 6 } };
        line.AddTask("zip", 13).AddTask("lining", 4).AddTask("strap", 7);

        Assert.Equal(
            "bag: no feasible solution exists: task zip takes at least 13 and task strap at least 7, over the cycle time of 6. "
                + "Raise the cycle time, or allow parallel stations with --max-parallel 3.", Obstacle(line));
        line.Settings = line.Settings with { MaxParallel = 3 };
        Assert.Equal(5, Solver.Solve(line.Build(), new SolveOptions { Iterations = 30 }).Knee["stations"]);
    }

    [Fact]
    public void A_task_that_nobody_can_do_is_named()
    {
        InstanceBuilder line = new() { Workers = { new() { Name = "early shift" }, new() { Name = "late shift" } } };
        line.Tasks.Add(new LineTask("lift") { Times = [LineTask.Impossible, LineTask.Impossible] });
        line.Tasks.Add(new LineTask("pack") { Times = [3, LineTask.Impossible] });

        Assert.Contains("no worker can do task lift.", Obstacle(line));
    }

    [Fact]
    public void A_bound_that_one_task_exceeds_is_named_with_the_least_that_would_do()
    {
        InstanceBuilder line = new() { Settings = new() { CycleTime = 9, AttributeBounds = AreaOfFour } };
        line.Tasks.Add(new LineTask("press") { Times = [1], Attributes = new Dictionary<string, decimal> { ["area"] = 4.5m } });

        Assert.Contains("task press (4.5) alone exceeds the bound of 4 on 'area'. Raise it with --limit area=4.5.", Obstacle(line));
    }

    [Fact]
    public void A_limit_that_nothing_counts_towards_is_warned_of()
    {
        LineSettings settings = new() { CycleTime = 9, AttributeBounds = AreaOfFour, MaxMachines = 1, ServiceLevel = 0.9m };

        IReadOnlyList<string> warnings = new InstanceBuilder { Settings = settings }.AddTask("a", 1).Build().Warnings;

        Assert.Equal(3, warnings.Count(warning => warning.Contains("changes nothing", StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData("two-sided", "u", 1, "U-shape")]
    [InlineData("disassembly", null, 2, "parallel stations")]
    [InlineData("worker-assignment", null, 2, "since each worker takes one station")]
    public void A_mix_that_cannot_work_is_refused_by_name(string problem, string? shape, int copies, string words)
    {
        InstanceBuilder line = new() { Settings = new() { Problem = problem, CycleTime = 9, LineShape = shape, MaxParallel = copies } };

        Assert.Contains(words, Assert.Throws<InputException>(line.AddTask("a", 1).Build).Message);
    }

    private static string Obstacle(InstanceBuilder line) => Assert.Throws<InfeasibleException>(() => Solver.Solve(line.Build())).Message;
}
