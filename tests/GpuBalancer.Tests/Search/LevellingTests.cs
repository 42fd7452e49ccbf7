using GpuBalancer.Checking;
using GpuBalancer.Exact;
using GpuBalancer.Tests.Problems;

namespace GpuBalancer.Tests.Search;

public class LevellingTests
{
    private const string NineTens = "task,time\na,10\nb,10\nc,10\nd,10\ne,10\nf,10\ng,10\nh,10\ni,10\n";

    private const string OneLongTask = "task,time,predecessors\npress,60,\na,10,press\nb,10,a\nc,10,b\nd,10,c\ne,10,d\nf,10,e\n";

    [Theory]
    [MemberData(nameof(TinyLines.Cases), MemberType = typeof(TinyLines))]
    public void Every_solution_of_a_tiny_front_is_the_most_even_with_its_objectives(string kind, int seed)
    {
        Instance instance = TinyLines.Load(kind, seed);
        ILookup<string, Evaluation> byPoint =
            Enumeration.Feasible(instance).ToLookup(solution => Samples.Point(new Solution(instance, solution).Objectives));

        Result result = ExactSolver.Solve(instance, new ExactOptions { Settings = Samples.Set("hints=none") });

        Assert.All(result.Solutions, solution =>
            Assert.Equal(byPoint[Samples.Point(solution.Objectives)].Min(equal => Evenness(equal.Stations)), Evenness(solution.Stations)));
    }

    [Theory]
    [MemberData(nameof(Samples.EveryKind), MemberType = typeof(Samples))]
    public void It_makes_no_objective_worse_and_no_solution_less_even(string kind) => CompareWithUnlevelled(Samples.Load(kind));

    [Theory]
    [InlineData("simple-type1")]
    [InlineData("cobot")]
    [InlineData("multi-manned")]
    [InlineData("two-sided")]
    [InlineData("disassembly")]
    public void It_keeps_the_restrictions(string kind) => CompareWithUnlevelled(Samples.Restricted(kind, tasks: 30, count: 3));

    [Fact]
    public void At_a_takt_the_peak_is_the_least_cycle_time_on_as_many_stations()
    {
        for (int seed = 1; seed <= 10; seed++)
        {
            string text = Samples.Text("simple", 18, seed);
            SolveOptions options = new() { Iterations = 2000 };

            Result atTakt = Solver.Solve(Instance.Parse(text, new InstanceOptions { CycleTime = 300 + 20 * seed }), options);

            Result fastest = Solver.Solve(Instance.Parse(text, new InstanceOptions { Stations = atTakt.Knee.Stations.Count }), options);
            Assert.True(fastest.Run.Proven);
            Assert.Equal(fastest.Knee.Objectives[0], Evenness(atTakt.Knee.Stations).Peak);
        }
    }

    [Theory]
    [InlineData(NineTens, "solve --cycle-time 40", "30 30 30")]
    [InlineData(NineTens, "exact --cycle-time 40", "30 30 30")]
    [InlineData(NineTens, "solve --cycle-time 40 --set level=off", "40 40 10")]
    [InlineData(NineTens, "solve --cycle-time 40 --algorithm imabc --evaluations 100", "40 40 10")]
    [InlineData(OneLongTask, "solve --stations 4", "60 20 20 20")]
    [InlineData(OneLongTask, "solve --stations 9", "60 10 10 10 10 10 10 0 0")]
    public void Auto_and_exact_level_by_default_and_a_published_algorithm_does_not(string table, string command, string loads)
    {
        using TemporaryFolder folder = new();
        string[] words = command.Split(' ');

        Tool.Run([words[0], folder.Write("line.csv", table), .. words[1..], "--out", folder["r.json"]]);

        using var json = System.Text.Json.JsonDocument.Parse(File.ReadAllText(folder["r.json"]));
        Assert.Equal(loads, string.Join(' ',
            json.RootElement.GetProperty("solutions")[0].GetProperty("stations").EnumerateArray().Select(at => at.GetProperty("load"))));
    }

    [Theory]
    [InlineData(4, "2 stations suffice for this cycle time. Task press sets the cycle time, with a load of 60.")]
    [InlineData(9, "2 stations stay empty. 2 stations suffice for this cycle time. Task press sets the cycle time, with a load of 60.")]
    [InlineData(2, "Line efficiency 100%, smoothness 0, bottleneck station 1")]
    public void The_output_says_how_many_stations_suffice_and_which_task_sets_the_cycle_time(int stations, string last)
    {
        using TemporaryFolder folder = new();
        Assert.Equal(last, Tool.Run("solve", folder.Write("line.csv", OneLongTask), "--stations", $"{stations}", "--all").Lines[^1]);
    }

    [Fact]
    public void With_several_models_it_names_what_sets_the_cycle_time_of_each()
    {
        using TemporaryFolder folder = new();
        string line = folder.Write("line.alb", "<number of tasks>\n3\n<mated-station number>\n4\n<number of models>\n2\n"
            + "<task directions>\n1 L\n2 L\n3 R\n<task times>\n1 1 5\n1 2 1\n2 1 1\n2 2 7\n3 1 1\n3 2 1\n<precedence relations>\n<end>");

        Assert.EndsWith("2 stations suffice for this cycle time. Task 1 sets the cycle time of model 1, with a load of 5. "
            + "Task 2 sets the cycle time of model 2, with a load of 7.", Tool.Run("solve", line, "--iterations", "50", "--all").Lines[^1]);
    }

    [Theory]
    [InlineData(null, 40, "4 4 1", "3 3 3")]
    [InlineData(null, 50, "5 4", "5 4")]
    [InlineData(4, null, "3 3 3 0", "3 3 3 0")]
    public void A_start_gives_way_only_to_a_lower_peak(int? stations, int? cycleTime, string today, string reported)
    {
        using TemporaryFolder folder = new();
        InstanceOptions given = new() { Stations = stations, CycleTime = cycleTime };
        var instance = Instance.Load(folder.Write("line.csv", NineTens), given);
        Queue<AssignedTask> tasks = new(instance.Graph.Names.Select(name => new AssignedTask(name)));
        Station[] start = [.. today.Split(' ')
            .Select(count => new Station { Tasks = [.. Enumerable.Range(0, int.Parse(count)).Select(_ => tasks.Dequeue())] })];

        Result result = Solver.Solve(instance, new SolveOptions { Start = [start] });

        Assert.Equal(reported, string.Join(' ', result.Knee.Stations.Select(station => station.Tasks.Count)));
        Assert.Equal(today == reported, result.MovedTasks(result.Knee).Count == 0);
    }

    [Fact]
    public void A_start_that_names_a_slow_mode_is_reported_in_the_fastest()
    {
        var instance = Instance.Parse("<problem>\ncobot\n<number of tasks>\n1\n<cycle time>\n10\n<type of the robots>\n1\n"
            + "<cost of the robots>\n0\n<task times>\n1 2 10 10000\n<precedence relations>\n<end>");
        Station[] start = [new() { Worker = true, Robot = 1, Tasks = [new("1") { Mode = "robot" }] }];

        Assert.Equal(2, Solver.Solve(instance, new SolveOptions { Start = [start] }).Knee.Stations[0].Load);
    }

    [Fact]
    public void A_cancelled_run_still_levels_its_knee()
    {
        Instance instance = Instance.Parse(Samples.Text("simple", 18), new InstanceOptions { CycleTime = 700 });
        Result plain = Solver.Solve(instance, new SolveOptions { Settings = Samples.Set("level=off") }, null, new CancellationToken(true));

        Result levelled = Solver.Solve(instance, null, null, new CancellationToken(true));

        Assert.True(Evenness(levelled.Knee.Stations).Peak < Evenness(plain.Knee.Stations).Peak);
    }

    private static void CompareWithUnlevelled(Instance instance)
    {
        SolveOptions options = new() { Evaluations = 5000 };
        Result plain = Solver.Solve(instance, options with { Settings = Samples.Set("level=off") });

        Result levelled = Solver.Solve(instance, options);

        Assert.Equal(plain.Solutions.Count, Samples.Covered(plain, by: levelled));
        Assert.All(levelled.Solutions, solution => Assert.Empty(instance.Verify(solution.Stations).Faults));
        Assert.All(
            plain.Solutions.Join(levelled.Solutions,
                solution => Samples.Point(solution.Objectives), solution => Samples.Point(solution.Objectives),
                (before, after) => Evenness(after.Stations).CompareTo(Evenness(before.Stations))),
            order => Assert.True(order <= 0));
    }

    private static (double Peak, double Squares) Evenness(IReadOnlyList<Station> stations) =>
        (Workplace.Of(stations).Max(place => place.Load), Math.Round(Workplace.Of(stations).Sum(place => place.Load * place.Load), 5));
}
