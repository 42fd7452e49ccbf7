namespace GpuBalancer.Tests.Problems;

/// <summary><c>verify</c> and <c>solve</c> judge a plan by one rule, however it is spelled.</summary>
public class PlanSpellingTests
{
    private const string Chain = "<number of tasks>\n4\n<task times>\n1 5\n2 5\n3 5\n4 5\n<precedence relations>\n1,2\n2,3\n3,4\n"
        + "<negative zoning>\n1,2\n<end>";

    private const string Sides = "task,time,predecessors,side\na,5,,L\nb,6,a,R\nc,4,a,L\nd,3,b;c,R\n";

    private static readonly string TwoSided = Samples.With(Chain, "<mated-station number>\n2\n<task directions>\n1 L\n2 L\n3 L\n4 L");

    [Theory]
    [InlineData("""{"left":{"tasks":[1,2]}},{"left":{"tasks":[3,4]}}""")]
    [InlineData("""{"left":{"tasks":[1,2]}},{"left":{"tasks":[3,4]},"right":{"tasks":[]}}""")]
    [InlineData("""{"left":{"tasks":[1,2]},"right":{"tasks":[]}},{"left":{"tasks":[3,4]},"tasks":[],"workers":[]}""")]
    public void A_side_that_is_left_out_is_an_empty_one(string stations)
    {
        const string fault = "tasks 1 and 2 must not share a station, but are both at 1";
        using TemporaryFolder folder = new();
        (string line, string plan) = (folder.Write("line.alb", TwoSided), folder.Write("plan.json", $$"""{"stations":[{{stations}}]}"""));

        Outcome verified = Tool.Run("verify", line, plan), solved = Tool.Run("solve", line, "--start", plan, "--iterations", "9");

        Assert.Equal((1, $"solution 1: FAULT: {fault}"), (verified.Status, verified.Lines[0]));
        Assert.Equal((0, "1 task moved: 2 (1 -> 2)"), (solved.Status, solved.Lines[^1]));
        Assert.Contains(fault, solved.Error);
    }

    [Theory]
    [InlineData(true, """{"left":{"tasks":[1]},"tasks":[2]},{"left":{"tasks":[2,3,4]}}""", "lists tasks of its own")]
    [InlineData(true, """{"left":{"tasks":[1]},"workers":[{"worker":1,"tasks":[2]}]},{"left":{"tasks":[2,3,4]}}""", "by worker")]
    [InlineData(false, """{"tasks":[1],"right":{"tasks":[2]}},{"tasks":[2,3,4]}""", "on a side, which a simple line does not have")]
    public void A_task_in_a_place_that_the_problem_lacks_is_a_fault(bool isTwoSided, string stations, string fault)
    {
        using TemporaryFolder folder = new();

        Outcome outcome = Tool.Run("verify", folder.Write("line.alb", isTwoSided ? TwoSided : Chain),
            folder.Write("plan.json", $$"""{"stations":[{{stations}}]}"""));

        Assert.Equal(1, outcome.Status);
        Assert.Contains(fault, outcome.Lines[0]);
    }

    [Theory]
    [InlineData("r.json")]
    [InlineData("r.xlsx")]
    public void A_result_is_verified_as_the_problem_that_it_was_solved_as(string name)
    {
        using TemporaryFolder folder = new();
        string table = folder.Write("line.csv", Sides);
        Tool.Run("solve", table, "--problem", "simple", "--stations", "2", "--out", folder[name]);

        Assert.Equal(["solution 1: cycle time 9", "1 solution checked, 0 with faults"], Tool.Run("verify", table, folder[name]).Lines);
    }

    [Fact]
    public void A_result_of_another_problem_is_said_to_be_one()
    {
        Outcome outcome = Tool.Run("verify", Repository.Data("robotic-11.alb"), Repository.Data("disassembly-8.paper.json"));

        Assert.Equal(1, outcome.Status);
        Assert.Contains("is for a disassembly line", outcome.Error);
    }
}
