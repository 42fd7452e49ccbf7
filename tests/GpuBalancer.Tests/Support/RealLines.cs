namespace GpuBalancer.Tests.Support;

/// <summary>The single-manned <see cref="Samples"/> with features of real lines. Each has a solution.</summary>
internal static class RealLines
{
    /// <summary>A sample's kind, and then the features that it gets.</summary>
    public static readonly string[] Mixes =
    [
        "simple-type1 u",
        "simple-type1 parallel limits zoning",
        "simple models variable",
        "simple-type1 u parallel variable limits zoning",
        "simple-both parallel average",
        "robotic u setups models",
        "robotic-type1-limits parallel setups impossible",
        "robotic-plain workers impossible u limits",
        "cobot-limits parallel models variable",
        "cobot-type1 u average limits zoning",
    ];

    public static TheoryData<string> EveryMix => [.. Mixes];

    public static Instance Load(string mix, int tasks = 40, int seed = 1)
    {
        (string[] words, Random random) = (mix.Split(' '), new Random(seed));
        InstanceBuilder line = Samples.Load(words[0], tasks, seed).ToBuilder();
        foreach (string feature in words[1..])
            Add(line, feature, random);
        return line.Build();
    }

    private static void Add(InstanceBuilder line, string feature, Random random)
    {
        switch (feature)
        {
            case "u":
                line.Settings = line.Settings with { LineShape = "u" };
                break;
            case "parallel":
                line.Settings = line.Settings with { MaxParallel = 3, CycleTime = line.Settings.CycleTime / 2 };
                break;
            case "models" or "average":
                string mix = feature == "models" ? "every" : feature;
                line.Settings = line.Settings with { Models = 2, DemandShares = [1, 2], ModelMix = mix };
                line.Change((task, _) => WithSecondModel(task, random.Next(5, 13) / 10m));
                break;
            case "variable":
                line.Settings = line.Settings with { ServiceLevel = 0.9m };
                line.Change((task, _) => task with { Deviation = random.Next(0, 150) / 10m });
                break;
            case "setups":
                (line.ForwardSetupTime, line.BackwardSetupTime) = (Setups(7), Setups(13));
                break;
            case "limits":
                AddLimits(line, random);
                break;
            case "zoning":
                AddZoning(line);
                break;
            case "impossible":
                line.Change((task, index) => index % 4 > 0 ? task : task with { Times = [.. task.Times.SkipLast(1), LineTask.Impossible] });
                break;
            default:
                AssignWorkers(line, random);
                break;
        }

        static Func<string, string, decimal> Setups(int salt) => (from, to) => (from[^1] * salt + to[^1] * 3 + from.Length) % 23;
    }

    private static LineTask WithSecondModel(LineTask task, decimal factor) => task with
    {
        Times = [.. task.Times, .. task.Times.Select(time => Math.Round(time * factor))],
        CobotTimes = [.. task.CobotTimes, .. task.CobotTimes],
        TogetherTimes = [.. task.TogetherTimes, .. task.TogetherTimes],
    };

    /// <summary>On a given number of stations, the bound leaves half as much room again as is needed.</summary>
    private static void AddLimits(InstanceBuilder line, Random random)
    {
        line.Change((task, _) => task with
        {
            Machine = random.Next(6) is < 3 and int machine ? $"machine {machine}" : null,
            Attributes = new Dictionary<string, decimal> { ["area"] = random.Next(0, 9) / 2m },
        });
        decimal bound = Math.Ceiling(1.5m * line.Tasks.Sum(task => task.Attributes["area"]) / line.Settings.Stations ?? 7);
        line.Settings = line.Settings with { MaxMachines = 2, AttributeBounds = new Dictionary<string, decimal> { ["area"] = bound } };
    }

    /// <summary>Two short tasks that can come first share a station, and the last task has its own.</summary>
    private static void AddZoning(InstanceBuilder line)
    {
        LineTask[] first = [.. line.Tasks.Where(task => task.Predecessors.Count == 0).OrderBy(task => task.Times[0])];
        line.Change((task, index) => task with
        {
            SameStationAs = first.Length > 1 && task == first[0] ? [first[1].Name] : [],
            Attributes = first.Contains(task) ? new Dictionary<string, decimal>() : task.Attributes,
            NotWith = index == line.Tasks.Count - 1 ? [line.Tasks[index - 1].Name] : [],
            ExcludedStations = index == line.Tasks.Count / 2 ? [1, 2] : [],
        });
    }

    private static void AssignWorkers(InstanceBuilder line, Random random)
    {
        line.Robots.Clear();
        line.Settings = line.Settings with { Problem = "worker-assignment" };
        for (int worker = 0; worker < line.Settings.Stations; worker++)
            line.Workers.Add(new Worker { Name = $"worker {worker + 1}" });
        line.Change((task, _) => task with { Times = [.. line.Workers.Select(_ => task.Times[0] + random.Next(0, 80))] });
    }
}
