using GpuBalancer.Model;
using GpuBalancer.Search;

namespace GpuBalancer.Papers;

/// <summary>
/// Adds the features of real lines to a generated one. What could make it infeasible is drawn around a <see cref="HiddenLine"/>. Nothing
/// is drawn for a feature that is not asked for, so the lines of the papers' recipes stay as they are.
/// </summary>
internal sealed class FeatureGenerator(InstanceBuilder line, TaskGraph graph, GeneratorOptions options, RandomSource random)
{
    /// <summary>A task has setups only to so many on either side of it in the graph's order, which keeps a large file small.</summary>
    private const int SetupReach = 50;

    private const double UsualImpossible = 0.1;

    private readonly InstanceOptions features = options.Features;

    /// <summary>Before the recipe, so that a feature which the problem cannot have is refused at once.</summary>
    public static LineSettings WithSettings(LineSettings settings, InstanceOptions features) => settings with
    {
        LineShape = features.LineShape?.ToLowerInvariant(),
        MaxParallel = features.MaxParallel,
        ModelMix = features.ModelMix?.ToLowerInvariant(),
        ServiceLevel = features.ServiceLevel,
        MaxMachines = features.MaxMachines,
        AttributeBounds = features.AttributeBounds,
    };

    public void Add(ProblemType type)
    {
        bool hasWorkers = type == ProblemType.WorkerAssignment;
        if (options.Impossible > 0 && !hasWorkers && type.Defining != Features.Robots)
            throw new InputException($"--impossible is for robotic and worker-assignment lines, not for {type.Name} ones. Remove it.");
        if (features.ServiceLevel is not null)
            line.Change((task, index) => task with { Deviation = (decimal)Math.Round(graph.Times[index] * random.Between(0.02, 0.2), 2) });
        (line.ForwardSetupTable, line.BackwardSetupTable) = (Setups(options.ForwardSetups), Setups(options.BackwardSetups));
        List<int[]> stations = HiddenLine.Stations(line, graph, Longest(options.ForwardSetups), Longest(options.BackwardSetups));
        if (hasWorkers)
            AddWorkers(stations);
        if ((options.Impossible ?? (hasWorkers ? UsualImpossible : 0)) is > 0 and double share)
            AddImpossibleTasks(stations, share, hasWorkers);
        if (features.ModelMix is not null && line.Settings.Models is null && type.Supports(Features.MixedModels))
            AddModels();
        if (features.MaxMachines is int most)
            stations.ForEach(station => AddMachines(station, most));
        foreach ((string name, decimal bound) in features.AttributeBounds ?? new Dictionary<string, decimal>())
            stations.ForEach(station => AddAttribute(station, name, bound));
    }

    /// <summary>In hundredths.</summary>
    private int Longest(double share) => (int)Math.Min(Math.Ceiling(100 * share * graph.Times.Average()), Scale.MaxValue);

    /// <summary>A task alone at a station has none.</summary>
    private SetupTimes? Setups(double share)
    {
        if (share == 0)
            return null;
        (int[] order, int tasks, int longest) = (graph.Precedence.TopologicalOrder, graph.Times.Length, Longest(share));

        // Whole numbers, unless they would hardly differ.
        int step = longest >= 500 ? 100 : 1;
        int[] setups = new int[tasks * tasks];
        for (int from = 0; from < tasks; from++)
        {
            for (int to = Math.Max(0, from - SetupReach); to <= Math.Min(tasks - 1, from + SetupReach); to++)
                setups[order[from] * tasks + order[to]] = from == to ? 0 : random.Below(longest / step + 1);
        }

        return new SetupTimes([setups], new Scale(step == 1 ? 2 : 0));
    }

    /// <summary>One for each station, in a random order. At their own station a worker needs no more than the graph's time.</summary>
    private void AddWorkers(List<int[]> stations)
    {
        if (stations.Count > Fleet.MaxTypes)
        {
            throw new InputException(
                $"that needs {stations.Count} workers, and the limit is {Fleet.MaxTypes}. Give fewer --stations or a longer --cycle-time.");
        }

        for (int place = stations.Count - 1; place > 0; place--)
        {
            int other = random.Below(place + 1);
            (stations[place], stations[other]) = (stations[other], stations[place]);
        }

        foreach ((int own, int[] station) in stations.Index())
        {
            line.Workers.Add(new Worker());
            foreach (int task in station)
            {
                decimal usual = line.Tasks[task].Times[0];
                line.Tasks[task] = line.Tasks[task] with
                {
                    Times = [.. stations.Select((_, worker) =>
                        Math.Min(TaskGraph.Round((double)usual * random.Between(0.6, 1.6)), worker == own ? usual : decimal.MaxValue))],
                };
            }
        }
    }

    /// <summary>Each task stays possible for its fastest robot or worker, and for that of its station.</summary>
    private void AddImpossibleTasks(List<int[]> stations, double share, bool hasWorkers)
    {
        foreach ((int place, int[] station) in stations.Index())
        {
            int own = hasWorkers ? place : random.Below(line.Robots.Count);
            foreach (int task in station)
            {
                (IReadOnlyList<decimal> times, decimal least) = (line.Tasks[task].Times, line.Tasks[task].Times.Min());
                line.Tasks[task] = line.Tasks[task] with { Times = [.. times.Select(Draw)] };

                decimal Draw(decimal time, int way) => way != own && time > least && random.Chance(share) ? LineTask.Impossible : time;
            }
        }
    }

    /// <summary>The first model has the recipe's times. The others have half to all of them, and lack one task in ten.</summary>
    private void AddModels()
    {
        line.Settings = line.Settings with
        {
            Models = options.Models,
            DemandShares = [.. Enumerable.Range(0, options.Models).Select(_ => 1m + random.Below(5))],
        };
        line.Change((task, _) =>
        {
            double[] factors = [1, .. Enumerable.Range(1, options.Models - 1).Select(_ => random.Chance(0.1) ? 0 : random.Between(0.5, 1))];
            return task with
            {
                Times = [.. factors.SelectMany(factor => task.Times.Select(time => Part(time, factor)))],
                CobotTimes = OfCobots(task.CobotTimes),
                TogetherTimes = OfCobots(task.TogetherTimes),
            };

            decimal?[] OfCobots(IReadOnlyList<decimal?> times) =>
                [.. factors.SelectMany(factor => times.Select(
                    time => time is decimal own ? CobotGenerator.Usable(Part(own, factor)) : time))];
        });

        static decimal Part(decimal time, double factor) =>
            time == LineTask.Impossible || factor == 1 ? time : Math.Min(time, TaskGraph.Round((double)time * factor));
    }

    /// <summary>There are two more than twice as many types as a station may have, and two tasks in three need one.</summary>
    private void AddMachines(int[] station, int most)
    {
        int[] types = [.. Enumerable.Range(0, most).Select(_ => 1 + random.Below(2 * most + 2))];
        foreach (int task in station.Where(task => task == station[0] || random.Chance(2.0 / 3)))
            line.Tasks[task] = line.Tasks[task] with { Machine = $"M{types[random.Below(most)]}" };
    }

    /// <summary>The tasks of a station share 60% to all of the bound.</summary>
    private void AddAttribute(int[] station, string name, decimal bound)
    {
        double[] weights = Array.ConvertAll(station, _ => random.Between(0.05, 1));
        (double filled, int decimals) = (random.Between(0.6, 0.999) / weights.Sum(), bound >= 100 ? 0 : bound >= 1 ? 2 : 4);
        foreach ((int task, double weight) in station.Zip(weights))
        {
            decimal amount = decimal.Round(bound * (decimal)(weight * filled), decimals, MidpointRounding.ToZero);
            line.Tasks[task] = line.Tasks[task] with { Attributes = line.Tasks[task].Attributes.Append(new(name, amount)).ToDictionary() };
        }
    }
}
