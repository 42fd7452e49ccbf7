namespace GpuBalancer.Tests.Support;

/// <summary>Small lines with features, each with a plan whose figures can be worked out by hand.</summary>
internal static class PlannedLines
{
    /// <summary>
    /// A U of two models at a cycle time of 8. Station 1 has the first and the last task, with loads of 7 and 6 and a deviation of 0.5.
    /// Station 2 has two copies.
    /// </summary>
    public static Result Workshop(string machine = "press", string attribute = "area", string mix = "every")
    {
        InstanceBuilder line = new("workshop")
        {
            Settings = new LineSettings
            {
                CycleTime = 8,
                Models = 2,
                ModelMix = mix,
                LineShape = "u",
                MaxParallel = 2,
                ServiceLevel = 0.95m,
                MaxMachines = 2,
                AttributeBounds = new Dictionary<string, decimal> { [attribute] = 4 },
            },
        };
        Add([4, 2], 0.3m, machine, 1.5m);
        Add([9, 14], null, "oven", 4);
        Add([3, 3], null, null, 0);
        Add([2, 5], null, machine, 1);
        Add([3, 4], 0.4m, "drill", 2);
        return Of(line.Build(), [
            new Station { Tasks = [new("1"), new("5") { Leg = "exit" }] },
            new Station { Tasks = [new("2")], Copies = 2 },
            new Station { Tasks = [new("3"), new("4")] },
        ]);

        void Add(decimal[] times, decimal? deviation, string? needs, decimal amount) => line.Tasks.Add(new($"{line.Tasks.Count + 1}")
        {
            Times = times,
            Deviation = deviation,
            Machine = needs,
            Attributes = new Dictionary<string, decimal> { [attribute] = amount },
            Predecessors = line.Tasks.Count == 0 ? [] : [$"{line.Tasks.Count}"],
        });
    }

    /// <summary>The second worker has tasks 1 to 3, which take 9. The first cannot do task 1, and has task 4.</summary>
    public static Result Crew(string first = "Anna", string second = "Ben")
    {
        InstanceBuilder line = new("crew") { Workers = { new Worker { Name = first }, new Worker { Name = second } } };
        foreach ((int index, decimal[] times) in new decimal[][] { [LineTask.Impossible, 4], [5, 3], [6, 2], [7, 9] }.Index())
            line.Tasks.Add(new LineTask($"{index + 1}") { Times = times, Predecessors = index == 0 ? [] : [$"{index}"] });
        return Of(line.Build(), [
            new Station { Workers = [new Workplace { Worker = 2, Tasks = [new("1"), new("2"), new("3")] }] },
            new Station { Workers = [new Workplace { Worker = 1, Tasks = [new("4")] }] },
        ]);
    }

    /// <summary>Two mated stations at a takt of 6, of which the second has no right side.</summary>
    public static Result SidesAtTakt()
    {
        InstanceBuilder line = new("sides") { Settings = new LineSettings { CycleTime = 6 }, Robots = { new RobotType { Cost = 2 } } };
        line.Tasks.Add(new LineTask("1") { Times = [5], Side = Side.Left, Machine = "press" });
        line.Tasks.Add(new LineTask("2") { Times = [4], Side = Side.Right, Machine = "drill" });
        line.Tasks.Add(new LineTask("3") { Times = [6], Side = Side.Left, Predecessors = ["1", "2"] });
        return Of(line.Build(), [
            new Station { Left = new Workplace { Tasks = [new("1")] }, Right = new Workplace { Tasks = [new("2")] } },
            new Station { Left = new Workplace { Tasks = [new("3")] } },
        ]);
    }

    /// <summary>The tasks in their own order, so many to a station.</summary>
    public static Result InOrder(Instance line, int tasksPerStation) => Of(line,
        [.. line.Tasks.Select(task => new AssignedTask(task.Name)).Chunk(tasksPerStation).Select(tasks => new Station { Tasks = tasks })]);

    /// <summary>The result of a search that has found these solutions.</summary>
    public static Result Of(Instance line, params IReadOnlyList<Station>[] plans)
    {
        Verdict[] verdicts = Array.ConvertAll(plans, line.Verify);
        Assert.Empty(verdicts.SelectMany(verdict => verdict.Faults));
        RunSummary run = new() { Algorithm = "plan", Device = "host", Threads = 1, StoppedBy = "iterations" };
        return new Result(line, Array.ConvertAll(verdicts, verdict => verdict.Solution!), 0, run, null);
    }
}
