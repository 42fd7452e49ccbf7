using System.Text.Json;

namespace GpuBalancer.Tests.Problems;

public class TwoSidedTests
{
    private const string Small = "<number of tasks>\n4\n<mated-station number>\n2\n<task times>\n1 3\n2 2\n3 4\n4 1\n<task directions>\n1 "
        + "L\n2 R\n3 E\n4 E\n<precedence relations>\n1,2\n2,3\n<end>";

    private static readonly string Path = Repository.Data("two-sided-10.alb");

    [Fact]
    public void A_task_waits_for_its_predecessor_on_the_other_side()
    {
        Solution solution = Instance.Parse(Small).Verify([At("1", "4 2"), At("3", "")]).Solution!;
        Assert.Equal([5], solution.Objectives);
        Assert.Equal([0, 3], solution.Stations[0].Right!.Tasks.Select(task => task.Starts[0]));
        // The stations' loads are 6 and 4: each is 1 from their mean, and 1 from the cycle time.
        Assert.Equal((2, 2), (solution.Measures["vertical_balance"], solution.Measures["horizontal_balance"]));
    }

    [Fact]
    public void Each_broken_constraint_is_named() => Assert.Equal(
        [
            "task 1 is on the right of mated station 1, but must be on the left",
            "at mated station 1 the sides' orders put a task before its predecessor",
            "the line has 1 mated stations, but must have 2",
        ],
        Instance.Parse(Small).Verify([At("3 4", "2 1")]).Faults);

    [Fact]
    public void Auto_proves_a_line_whose_chain_of_tasks_sets_the_cycle_time()
    {
        Result result = Solver.Solve(Instance.Parse(Small), new SolveOptions { Evaluations = 10_000 });
        Assert.Equal(("5", true), (Samples.Front(result), result.Run.Proven));
    }

    [Fact]
    public void On_small_plain_lines_the_bound_is_the_cycle_time_that_the_search_reaches()
    {
        for (int seed = 1; seed <= 30; seed++)
        {
            Result result =
                Solver.Solve(Samples.Load("two-sided-plain", tasks: 6 + seed % 7, seed), new SolveOptions { Evaluations = 100_000 });
            Assert.Equal(result.Bounds, result.Knee.Objectives);
        }
    }

    [Fact]
    public void The_balance_measures_become_objectives_and_a_result_remembers_its_settings()
    {
        using TemporaryFolder folder = new();
        Outcome outcome = Tool.Run("solve", Path, "--set", "balance=both", "shares=0.25,0.75", "--evaluations", "200000", "--out",
            folder["a.json"], "--out", folder["a.csv"]);
        Assert.Matches(@"Pareto front of \d+ solutions, of which \d+ are shown", outcome.Output);
        Assert.Matches(@"station +side +robot +load +of [\d.]+ +tasks", outcome.Output);
        using var json = JsonDocument.Parse(File.ReadAllText(folder["a.json"]));
        Assert.InRange(json.RootElement.GetProperty("solutions").GetArrayLength(), 151, int.MaxValue);
        Assert.Equal(
            "solution,cycle_time,energy,cost,vertical_balance,horizontal_balance,station,side,robot,worker,task,model,start,finish",
            File.ReadLines(folder["a.csv"]).First());
        Assert.Equal(0, Tool.Run("verify", Path, folder["a.json"]).Status);
        Assert.Equal(1, Tool.Run("verify", Path, folder["a.json"], "--set", "shares=1,0").Status);
    }

    [Theory]
    [InlineData("3 E", "3 X", "", "the side 'X' is unknown")]
    [InlineData("3 E\n", "", "", "has no row for task 3")]
    [InlineData("3 E", "3 E", "shares=1,2", "Give one for each model")]
    [InlineData("3 E", "3 E", "balance=yes", "Give none or vertical or horizontal or both")]
    public void A_fault_names_its_cause(string before, string after, string setting, string message)
    {
        using TemporaryFolder folder = new();
        Outcome outcome = Tool.Run("solve", folder.Write("line.alb", Small.Replace(before, after, StringComparison.Ordinal)), "--set",
            setting == "" ? "balance=none" : setting);
        Assert.Equal(2, outcome.Status);
        Assert.Contains(message, outcome.Error);
    }

    private static Station At(string left, string right) => new() { Left = Side(left), Right = Side(right) };

    private static Workplace Side(string tasks) =>
        new() { Tasks = [.. tasks.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(task => new AssignedTask(task))] };
}
