namespace GpuBalancer.Tests.Support;

/// <summary>Variants of the <see cref="Samples"/>: two-sided lines at a takt, and lines with limits on machines and attributes.</summary>
internal static class SidedSamples
{
    public static readonly string[] TaktKinds = ["takt", "takt-plain", "takt-scarce"];

    /// <summary>The lines with several workplaces at a station, and disassembly.</summary>
    public static readonly string[] Kinds = [.. TaktKinds, "two-sided", "two-sided-plain", "multi-manned", "disassembly"];

    public static TheoryData<string> EveryTaktKind => [.. TaktKinds];

    public static TheoryData<string> EveryKind => [.. Kinds];

    /// <summary>"takt" has robots, models and setups. In "takt-scarce" the robots are barely enough.</summary>
    public static Instance Load(string kind, int tasks = 40, int seed = 1)
    {
        if (!TaktKinds.Contains(kind))
            return Samples.Load(kind, tasks, seed);
        InstanceBuilder line = Samples.Load(kind == "takt-plain" ? "two-sided-plain" : "two-sided", tasks, seed).ToBuilder();
        decimal takt = Math.Ceiling(2 * line.Tasks.Max(task => task.Times.Max()));
        int sides = (int)(1.2m * line.Tasks.Sum(task => task.Times.Average()) / takt) + 2;
        line.Settings = line.Settings with { Stations = null, CycleTime = takt };
        for (int robot = 0; robot < line.Robots.Count; robot++)
            line.Robots[robot] = line.Robots[robot] with { Limit = kind == "takt-scarce" ? (sides + robot) / line.Robots.Count : null };
        return line.Build();
    }

    /// <summary>With limits that some solution keeps, and that bind.</summary>
    public static Instance Limited(Instance line)
    {
        (InstanceBuilder builder, Dictionary<string, int> stationOf) = (line.ToBuilder(), Planted(line));
        for (int index = 0; index < builder.Tasks.Count; index++)
        {
            LineTask task = builder.Tasks[index];
            builder.Tasks[index] = task with
            {
                Machine = index % 4 == 0 ? null : $"machine {stationOf[task.Name] + index % 2}",
                Attributes = new Dictionary<string, decimal> { ["area"] = 1 + index * 7 % 5 },
            };
        }

        decimal area = builder.Tasks.GroupBy(task => stationOf[task.Name]).Max(station => station.Sum(task => task.Attributes["area"]));
        builder.Settings = builder.Settings with { MaxMachines = 2, AttributeBounds = new Dictionary<string, decimal> { ["area"] = area } };
        return builder.Build();
    }

    /// <summary>With zoning and fixed stations that some solution keeps, so many of each.</summary>
    public static Instance Restricted(Instance line, int count)
    {
        (InstanceBuilder builder, Dictionary<string, int> stationOf, Random random) = (line.ToBuilder(), Planted(line), new Random(1));
        for (int turn = 0; turn < 3 * count; turn++)
        {
            int index = random.Next(builder.Tasks.Count);
            LineTask task = builder.Tasks[index];
            string[] other = [.. stationOf.Keys
                .Where(name => name != task.Name && stationOf[name] == stationOf[task.Name] == (turn % 3 == 0))
                .OrderBy(_ => random.Next()).Take(1)];
            builder.Tasks[index] = (turn % 3) switch
            {
                0 => task with { SameStationAs = other },
                1 => task with { NotWith = other },
                _ => task with { FixedStations = [stationOf[task.Name]] },
            };
        }

        return builder.Build();
    }

    private static Dictionary<string, int> Planted(Instance line) => Station.NumbersByTask(
        Solver.Solve(line, new SolveOptions { Evaluations = 300, Seed = 99, Device = "host", Threads = 1 }).Solutions[0].Stations);
}
