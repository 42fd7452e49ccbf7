namespace GpuBalancer.Tests.Library;

/// <summary>The code of the README and of the manual's page on the library, word for word.</summary>
internal static class Examples
{
    public static void Readme(CancellationToken cancellation)
    {
        var instance = Instance.Load("data/robotic-300.alb");
        var progress = new Progress<SolveProgress>(p => Console.Error.WriteLine($"{p.Elapsed}: {p.FrontSize} solutions"));
        var result = Solver.Solve(instance, new SolveOptions { Time = TimeSpan.FromSeconds(1) }, progress, cancellation);
        foreach (var solution in result.Solutions)
            Console.WriteLine($"cycle time {solution["cycle_time"]}, cost {solution["cost"]}, {solution.Stations.Count} stations");
    }

    public static Instance Build()
    {
        var builder = new InstanceBuilder("stool") { Settings = new() { Stations = 3, TimeUnit = "s" } };
        builder.AddTask("cut seat", 30);
        builder.AddTask("cut legs", 45);
        builder.AddTask("drill", 20, after: "cut seat");
        builder.AddTask("glue", 35, after: ["drill", "cut legs"]);
        builder.Tasks.Add(new LineTask("paint") { Times = [25], Predecessors = ["glue"], NotWith = ["drill"] });
        Instance stool = builder.Build();
        Console.WriteLine($"cycle time {Solver.Solve(stool).Knee["cycle_time"]}");
        return stool;
    }

    public static void BuildWithRobots()
    {
        var builder = new InstanceBuilder("cell") { Settings = new() { Stations = 2 } };
        builder.Robots.Add(new RobotType { Cost = 4 });
        builder.Robots.Add(new RobotType { Cost = 9, Limit = 1 });
        builder.Tasks.Add(new LineTask("weld") { Times = [50, 30] });
        builder.Tasks.Add(new LineTask("grind") { Times = [20, 15], Predecessors = ["weld"] });
        builder.Tasks.Add(new LineTask("test") { Times = [10, 10], Predecessors = ["grind"] });
        builder.SetupTime = (before, after, robot) => before == "weld" ? 5 : 1;
        foreach (Solution solution in Solver.Solve(builder.Build()).Solutions)
            Console.WriteLine($"cycle time {solution["cycle_time"]} at a cost of {solution["cost"]}");
    }

    public static void BuildWithFeatures()
    {
        var builder = new InstanceBuilder("bag") { Settings = new() { CycleTime = 10, LineShape = "u", MaxParallel = 2, MaxMachines = 1 } };
        builder.Tasks.Add(new LineTask("cut") { Times = [4], Machine = "knife" });
        builder.Tasks.Add(new LineTask("sew") { Times = [18], Machine = "lockstitch", Predecessors = ["cut"] });
        builder.Tasks.Add(new LineTask("trim") { Times = [5], Machine = "knife", Predecessors = ["sew"] });
        foreach (Station station in Solver.Solve(builder.Build()).Knee.Stations)
            Console.WriteLine($"{station.Copies} x {station.Machines[0]}: {string.Join(", ", station.Tasks.Select(task => task.Leg))}");
    }

    public static void InspectAndSave(Instance stool)
    {
        foreach (LineTask task in stool.Tasks.Where(task => task.Predecessors.Count > 1))
            Console.WriteLine($"{task.Name} takes {task.Times[0]} after {string.Join(" and ", task.Predecessors)}");
        InstanceBuilder changed = stool.ToBuilder();
        changed.Settings = stool.Settings with { Stations = null, CycleTime = 100 };
        changed.Build().Save("stool.xlsx");
    }

    public static void ReadResult()
    {
        var stool = Instance.Load("stool.xlsx");
        Solver.Solve(stool).Save("stool.json");
        Solution best = Result.Load("stool.json", stool).Knee;
        Console.WriteLine($"{best["stations"]} stations, efficiency {best.Figures.Efficiency:0.00}");
        foreach (Workplace place in best.Workplaces)
            Console.WriteLine($"station {place.Station}: {place.Tasks.Count} tasks, load {place.Load}");
    }

    public static void AddRule(Instance stool)
    {
        InstanceBuilder builder = stool.ToBuilder();
        builder.Settings = new() { CycleTime = 200 };
        builder.Rules.Add(new OneSawPerStation());
        Result result = Solver.Solve(builder.Build(), new SolveOptions { Iterations = 20 });
        Console.WriteLine($"{result.Knee["stations"]} stations");
    }

    public static void RunOwnAlgorithm()
    {
        var instance = Instance.Load("data/robotic-11.alb");
        Result result = Solver.SolveWith(new ArchiveMutation(), instance, new SolveOptions { Evaluations = 20_000 });
        Console.WriteLine($"{result.Run.Algorithm} stopped by {result.Run.StoppedBy} after {result.Run.Evaluations}");
    }
}

internal sealed class OneSawPerStation : IStationRule
{
    public int Violations(int station, IReadOnlyList<LineTask> tasks) =>
        Math.Max(0, tasks.Count(task => task.Name.StartsWith("cut", StringComparison.Ordinal)) - 1);
}

internal sealed class ArchiveMutation : IAlgorithm
{
    public void Iterate(BatchSearch search)
    {
        List<ushort> batch = [];
        for (int child = 0; child < 64; child++)
        {
            ushort[] genes = search.ArchiveCount == 0 ? search.Draw() : search.ArchiveGenes(search.Random.Next(search.ArchiveCount));
            if (search.Random.NextDouble() > search.Progress)
                search.Cross(genes, search.Draw());
            search.Mutate(genes);
            batch.AddRange(genes);
        }

        search.Evaluate([.. batch]);
    }
}
