using System.Text.Json;
using GpuBalancer.Formats;

namespace GpuBalancer.Tests.Library;

public sealed class BuilderTests : IDisposable
{
    private static readonly Dictionary<string, Action<InstanceBuilder>> Mistakes = new()
    {
        ["task 'paint': the predecessor 'glu' is not a task"] = line => line.AddTask("paint", 2, "glu"),
        ["task 'cut': two tasks have this name"] = line => line.AddTask("cut", 2),
        ["task 'paint': the time '-2' is negative"] = line => line.AddTask("paint", -2),
        ["task 'paint': '0.1234567' has more than 6 decimals"] = line => line.AddTask("paint", 0.1234567m),
        ["task 'paint': the time '600000000' would overflow"] = line => line.AddTask("paint", 6e8m),
        ["task 'paint': it has 0 times. Give 1."] = line => line.Tasks.Add(new LineTask("paint")),
        ["task 'cut': it has 1 time. Give 2: one for each robot type"] = line => Array.ForEach<RobotType>([new(), new()], line.Robots.Add),
        ["task 'glue': the predecessor 'cut' closes a precedence cycle"] = line =>
            line.Tasks[0] = line.Tasks[0] with { Predecessors = ["glue"] },
        ["task 'cut': the task to avoid 'saw' is not a task"] = line => line.Tasks[0] = line.Tasks[0] with { NotWith = ["saw"] },
        ["task 'cut': the station is '0'"] = line => line.Tasks[0] = line.Tasks[0] with { FixedStations = [0] },
        ["task 'cut': a simple line has no energy value"] = line => line.Tasks[0] = line.Tasks[0] with { Energies = [1] },
        ["task 'cut': the side is unknown"] = line => line.Tasks[0] = line.Tasks[0] with { Side = (Side)8 },
        ["task 'cut': a time is missing or surplus"] = line =>
        {
            line.Robots.Add(new RobotType { Cost = 1 });
            line.Tasks[1] = line.Tasks[1] with { CobotTimes = [1], TogetherTimes = [1] };
        },
        ["task 'glue': the setup time '-1' is negative"] = line => line.SetupTime = (before, _, _) => before == "glue" ? -1 : 0,
        ["task number 3 has no name"] = line => line.AddTask(" ", 1),
        ["a simple line has no budget"] = line => line.Settings = line.Settings with { Budget = 5 },
        ["both a station count and a cycle time"] = line => line.Settings = line.Settings with { CycleTime = 5 },
        ["a multi-manned line has no number of stations"] = line => line.Workers.Add(new Worker()),
        ["there are 0 tasks"] = line => line.Tasks.Clear(),
    };

    private readonly TemporaryFolder folder = new();

    public static TheoryData<string> Messages => [.. Mistakes.Keys];

    public void Dispose() => folder.Dispose();

    [Theory]
    [MemberData(nameof(Messages))]
    public void A_mistake_is_refused_with_its_tasks_name(string message)
    {
        InstanceBuilder builder = Small();
        Mistakes[message](builder);

        Assert.Matches($"^shelf[,:] {System.Text.RegularExpressions.Regex.Escape(message)}",
            Assert.Throws<InputException>(builder.Build).Message);
    }

    [Fact]
    public void An_instance_is_not_reached_by_later_changes()
    {
        (InstanceBuilder builder, decimal[] times, List<string> apart) = (Small(), [3], ["cut"]);
        builder.Tasks.Add(new LineTask("paint") { Times = times, NotWith = apart });
        Instance instance = builder.Build();

        times[0] = 99;
        apart.Clear();
        builder.Tasks.RemoveAt(0);

        Assert.Equal((3, 3m, "cut"), (instance.TaskCount, instance.Tasks[2].Times[0], Assert.Single(instance.Tasks[2].NotWith)));
        Assert.True(((ICollection<decimal>)instance.Tasks[2].Times).IsReadOnly);
    }

    [Theory]
    [MemberData(nameof(Samples.EveryKind), MemberType = typeof(Samples))]
    public void What_a_program_can_read_is_enough_to_build_the_line_again(string kind)
    {
        Instance original = Samples.Restricted(kind, tasks: 12, count: 2);
        InstanceBuilder builder = new() { Settings = original.Settings, SetupTime = original.Setups is null ? null : original.SetupTime };
        original.Tasks.ToList().ForEach(builder.Tasks.Add);
        original.Robots.ToList().ForEach(builder.Robots.Add);
        original.Workers.ToList().ForEach(builder.Workers.Add);

        Assert.Equal(TaggedWriter.Text(original), TaggedWriter.Text(builder.Build()));
        Assert.Equal(TaggedWriter.Text(original), TaggedWriter.Text(original.ToBuilder().Build()));
    }

    [Theory]
    [InlineData("cobot", "7 0; 3 5")]
    [InlineData("multi-manned", "13 5")]
    [InlineData("two-sided", "4 9")]
    [InlineData("disassembly", "1 1 5")]
    public void Every_layout_is_built_by_name_and_survives_every_form(string problem, string front)
    {
        Instance built = ByName(problem).Build();
        Result result = Solver.Solve(built, new SolveOptions { Iterations = 100 });

        Assert.Equal(problem, built.Problem);
        Assert.Equal(front.Split("; ").Order(), Samples.Front(result).Split("; ").Order());
        foreach (string file in (string[])["line.csv", "line.tsv", "line.xlsx", "line.alb"])
        {
            built.Save(folder[file]);
            var copy = Instance.Load(folder[file]);
            Assert.Equal(["a", "b"], copy.Tasks.Select(task => task.Alias ?? task.Name));
            Assert.Equal(Samples.Front(result), Samples.Front(Solver.Solve(copy, new SolveOptions { Iterations = 100 })));
        }
    }

    [Theory]
    [InlineData("rules of your own")]
    [InlineData("'balance'")]
    [InlineData("'moves'")]
    [InlineData("exactly 10000 for task 'a'")]
    public void What_a_file_cannot_hold_is_refused_and_not_lost(string what)
    {
        InstanceBuilder builder = ByName(what switch { "'balance'" => "two-sided", "'moves'" => "disassembly", _ => "cobot" });
        builder.Settings =
            builder.Settings with { Balance = what == "'balance'" ? "both" : null, Moves = what == "'moves'" ? "none" : null };
        if (what.StartsWith("rules", StringComparison.Ordinal))
            builder.Rules.Add(new OneSawPerStation());
        if (what.StartsWith("exactly", StringComparison.Ordinal))
            builder.Tasks[0] = builder.Tasks[0] with { CobotTimes = [10000] };

        Assert.Contains(what, Assert.Throws<InputException>(() => builder.Build().Save(folder["line.alb"])).Message);
        Assert.False(File.Exists(folder["line.alb"]));
    }

    [Theory]
    [MemberData(nameof(Samples.EveryKind), MemberType = typeof(Samples))]
    public void A_result_is_loaded_as_it_was_saved(string kind)
    {
        Instance instance = Samples.Load(kind, tasks: 14);
        Result first = Solver.Solve(instance, new SolveOptions { Iterations = 3, Seed = 5_000_000_000 });
        Result result = Solver.Solve(instance, new SolveOptions { Iterations = 10, Start = [first.Solutions[0].Stations] });
        result.Save(folder["a.json"]);

        Result.Load(folder["a.json"], instance).Save(folder["b.json"]);

        Assert.Equal(File.ReadAllText(folder["a.json"]), File.ReadAllText(folder["b.json"]));
    }

    [Theory]
    [InlineData("seed", "on instance, ")]
    [InlineData("stations", "Load the instance with the options that it was solved with")]
    public void The_result_of_another_instance_is_refused(string difference, string message)
    {
        Solver.Solve(Samples.Load("robotic", 14), new SolveOptions { Iterations = 3 }).Save(folder["a.json"]);
        Instance other = difference == "seed" ? Samples.Load("robotic", 14, seed: 2)
            : Instance.Parse(Samples.Text("robotic", 14), new InstanceOptions { Stations = 3 });

        Assert.Contains(message, Assert.Throws<InputException>(() => Result.Load(folder["a.json"], other)).Message);
    }

    [Theory]
    [MemberData(nameof(Samples.EveryKind), MemberType = typeof(Samples))]
    public void Workplaces_have_one_shape_and_objectives_go_by_name(string kind)
    {
        Instance instance = Samples.Load(kind, tasks: 14);
        Solution solution = Solver.Solve(instance, new SolveOptions { Iterations = 3 }).Knee;

        Assert.Equal(solution.Objectives, instance.Objectives.Select(name => solution[name]));
        Assert.Contains(instance.Objectives[0], Assert.Throws<KeyNotFoundException>(() => solution["profit"]).Message);
        Assert.Equal(
            instance.Tasks.Select(task => task.Name).Order(),
                solution.Workplaces.SelectMany(place => place.Tasks).Select(task => task.Task).Order());
        Assert.All(solution.Workplaces.GroupBy(place => place.Station),
            station => Assert.Equal(solution.Stations[station.Key - 1].Load, station.Max(place => place.Load), 6));
        Assert.Contains("Efficiency", JsonSerializer.Serialize(solution));
    }

    private static InstanceBuilder Small() =>
        new InstanceBuilder("shelf") { Settings = new() { Stations = 2 } }.AddTask("cut", 4).AddTask("glue", 3, "cut");

    private static InstanceBuilder ByName(string problem) => problem switch
    {
        "cobot" => new()
        {
            Settings = new() { Stations = 1 },
            Robots = { new() { Cost = 5 } },
            Tasks = { new("a") { Times = [4], CobotTimes = [null], TogetherTimes = [2] },
                new("b") { Times = [3], CobotTimes = [1], TogetherTimes = [null] } },
        },
        "multi-manned" => new()
        {
            Settings = new() { CycleTime = 4, MaxWorkersPerStation = 2, StationCost = 10 },
            Workers = { new() { Cost = 1 }, new() { Cost = 2, TimeFactor = 1.25m } },
            Tasks = { new("a") { Times = [4], Energies = [2] }, new("b") { Times = [3], Energies = [3] } },
        },
        "two-sided" => new()
        {
            Settings = new() { Stations = 1 },
            Robots = { new() { Power = (1, 2) } },
            Tasks = { new("a") { Times = [4], Side = Side.Right }, new("b") { Times = [3], SetupTimes = [1] } },
        },
        _ => new()
        {
            Settings = new() { CycleTime = 10, Speed = 2 },
            Distance = (_, _) => 2,
            Tasks =
            {
                new("a") { Times = [4], Demand = 2, Blockers = new Dictionary<string, IReadOnlyList<string>> { ["z+"] = ["b"] } },
                new("b") { Times = [3], Demand = 1, Blockers = new Dictionary<string, IReadOnlyList<string>> { ["z+"] = [] } },
            },
        },
    };
}
