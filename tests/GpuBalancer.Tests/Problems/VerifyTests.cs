namespace GpuBalancer.Tests.Problems;

public class VerifyTests
{
    private static readonly Instance Robotic = Instance.Load(Repository.Data("robotic-11.alb"));

    [Fact]
    public void The_robotic_papers_solution_has_the_loads_of_its_table_3()
    {
        Solution solution = Robotic.Verify([At(4, "1 2 3"), At(4, "6 5 4"), At(3, "7 8 9"), At(2, "10 11")]).Solution!;
        Assert.Equal([170, 30.78], solution.Objectives);
        Assert.Equal([170, 165, 169, 144], solution.Stations.Select(station => station.Load));
        Assert.Equal([5, 0, 1], solution.Stations[0].Tasks.Select(task => task.Setup));
    }

    [Fact]
    public void An_empty_station_pays_for_its_robot_and_one_task_has_no_setup()
    {
        Solution solution = Robotic.Verify([At(1, "1"), At(1, ""), At(4, "2 3 4 5 6"), At(4, "7 8 9 10 11")]).Solution!;
        Assert.Equal(26.08, solution.Objectives[1]);
        Assert.Equal(186, solution.Stations[0].Load);
    }

    [Fact]
    public void Each_broken_constraint_is_named()
    {
        Verdict verdict = Robotic.Verify([At(4, "2 1 3"), At(9, "6 5 4 3"), At(3, "7 8 9 x 11")]);
        Assert.Null(verdict.Solution);
        Assert.Equal(
            [
                "task 3 is at station 1 and again at station 2",
                "station 3 has task x, which the instance does not",
                "task 2 (station 1) comes before its predecessor 1 (station 1)",
                "task 10 is at no station",
                "station 2 needs a robot of type 1 to 4",
                "the line has 3 stations, but must have 4",
            ],
            verdict.Faults);
    }

    [Theory]
    [InlineData("<budget>\n25", "the cobots cost 25.58, over the budget of 25")]
    [InlineData("<max robots>\n1", "the line has 2 cobots, over the limit of 1")]
    [InlineData("<max workers>\n3", "the line has 4 workers, over the limit of 3")]
    [InlineData("<limit of the robots>\n1\n1\n1\n1", "robot type 2 is used 2 times, over its limit of 1")]
    public void A_cobot_line_must_keep_its_limits(string section, string fault) =>
        Assert.Equal([fault], Cobot(section).Verify(CobotSolution()).Faults);

    [Fact]
    public void Workers_are_paid_for_but_not_from_the_budget() =>
        Assert.Equal([10, 35.58], Cobot("<worker cost>\n2.5\n<budget>\n26").Verify(CobotSolution()).Solution!.Objectives);

    [Fact]
    public void A_task_takes_the_fastest_mode_unless_the_plan_names_one()
    {
        Station[] solution = CobotSolution();
        Assert.Equal(["together", "together", "worker"], Cobot("").Verify(solution).Solution!.Stations[1].Tasks.Select(task => task.Mode));
        solution[1] = solution[1] with { Tasks = [new("2"), new("4") { Mode = "robot" }, new("6")] };
        Assert.Equal(17, Cobot("").Verify(solution).Solution!.Objectives[0]);
        solution[1] = solution[1] with { Tasks = [new("2") { Mode = "robot" }, new("4"), new("6")] };
        Assert.Equal(["station 2 cannot do task 2 in the mode 'robot'"], Cobot("").Verify(solution).Faults);
    }

    private static Instance Cobot(string sections) =>
        Instance.Parse(Samples.With(File.ReadAllText(Repository.Data("cobot-11.alb")), sections));

    private static Station[] CobotSolution() =>
        [.. new[] { At(null, "1 3"), At(2, "2 4 6"), At(null, "10 5 9"), At(2, "7 8 11") }.Select(
            station => station with { Worker = true })];

    private static Station At(int? robot, string tasks) =>
        new()
        {
            Robot = robot,
            Tasks = [.. tasks.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(task => new AssignedTask(task))],
        };
}
