using System.Runtime.CompilerServices;
using GpuBalancer.Devices;
using GpuBalancer.Kernels;
using GpuBalancer.Model;

namespace GpuBalancer.Search;

/// <summary>A single-manned assembly line as options, limited resources and flat integer tables.</summary>
internal sealed class SingleMannedLine
{
    private readonly Instance instance;
    private readonly ushort[] noPlaces;

    private SingleMannedLine(Instance instance)
    {
        (StationOption[] options, int[] capacities) = StationOption.AllOf(instance);
        (Graph, Options, Capacities, noPlaces) = (instance.Graph, options, capacities, new ushort[instance.TaskCount]);
        (int tasks, LineSettings given, this.instance) = (Graph.Count, instance.Settings, instance);

        // A cobot line may have bare stations, and any other needs a robot for each.
        long robots = instance.Has(Features.Cobots) ? long.MaxValue : instance.Fleet.Limits?.Sum(limit => (long)limit) ?? long.MaxValue;
        int mostStations = MostStations = (int)Math.Min(robots, PrecedenceGraph.MaxTasks);
        MostWorkingStations = !instance.Has(Features.Cobots) ? mostStations
            : (int)Math.Min((long)(given.MaxWorkers ?? tasks) + (given.MaxRobots ?? tasks), tasks);
        ShortestTimes = new int[tasks];
        long horizon = 0, leastWork = 0, slowestWork = 0;
        bool[] affordable = Array.ConvertAll(options, option => Fits(option, new int[capacities.Length]));
        for (int task = 0; task < tasks; task++)
        {
            int least = LineTables.Impossible, longest = 0, setup = 0;
            ShortestTimes[task] = LineTables.Impossible;
            for (int option = 0; option < options.Length; option++)
            {
                int time = options[option].Times[task];
                least = Math.Min(least, time);
                longest = Math.Max(longest, time == LineTables.Impossible ? 0 : time);
                setup = Math.Max(setup, LongestSetup(options[option], task));
                ShortestTimes[task] = Math.Min(ShortestTimes[task], affordable[option] ? time : LineTables.Impossible);
            }

            horizon += (long)longest + setup;
            leastWork += least;
            slowestWork += Math.Min((long)longest + setup, instance.MaxLoad ?? 0);
        }

        // Two neighbouring stations that first-fit has filled hold more than one cycle time between them.
        int stations = instance.Goal switch
        {
            Goal.CycleTime => instance.StationCount,
            Goal.Stations => (int)Math.Max(1, Math.Min(Math.Min(tasks, mostStations), 2 * slowestWork / instance.MaxLoad!.Value + 2)),
            _ => tasks,
        };
        RequireRoom(instance, horizon, "task times", instance.LoadScale);
        StationLimit = instance.Goal == Goal.CycleTime ? stations : Math.Min(tasks + instance.Restrictions.MostEmptyStations, mostStations);
        RequireRoom(instance,
            (long)Math.Max(StationLimit, instance.Goal == Goal.CycleTime ? 0 : tasks) * options.Max(option => option.Cost), "costs",
            instance.CostScale);

        DrawnOptions = [.. Enumerable.Range(0, options.Length).Where(option => options[option].Drawn).Select(option => (ushort)option)];
        (Speeds, TypicalTimes) = OptionSpeeds.Estimate(options, tasks);
        DearestCost = options.Max(option => option.Cost);
        CheapestOption = CheapestWithin(new int[capacities.Length]);
        CheapestWorkingCost = options.Where((_, option) => Speeds[option] > 0).Min(option => option.Cost);
        EnergyUnit = (int)Math.Clamp(65536.0 * 1024 * tasks / TypicalTimes.Sum(), 1, 1 << 26);

        TableBuilder builder = new();
        Layout = new LineTables
        {
            Goal = instance.Goal,
            Tasks = tasks,
            Stations = stations,
            Options = options.Length,
            MaxCycleTime = instance.MaxLoad ?? (int)horizon,
            Horizon = (int)horizon,
            LeastWork = (int)leastWork,
            Objectives = instance.ObjectiveScales.Length,
            HasCosts = instance.Fleet.Costs is null ? 0 : 1,
            Times = builder.Add([.. options.SelectMany(option => option.Times)]),
            Successors = builder.AddLists(Graph.Successors),
            Predecessors = builder.AddLists(Graph.Predecessors),
            Costs = builder.Add(Array.ConvertAll(options, option => option.Cost)),
            Resources = capacities.Length,
            Capacities = builder.Add(capacities),
            Demands = builder.AddLists(Array.ConvertAll(options, option => option.Demands)),
            Setups = options[0].Setups is null ? default : builder.AddPacked(Array.ConvertAll(options, option => option.Setups!)),
        };
        Tables = builder.Build();
    }

    public PrecedenceGraph Graph { get; }

    /// <summary>Null if it has none.</summary>
    public FlatRestrictions? Restrictions => field ??= FlatRestrictions.Of(instance);

    public StationOption[] Options { get; }

    /// <summary>Per limited resource.</summary>
    public int[] Capacities { get; }

    /// <summary>How many stations the limits allow, empty ones included.</summary>
    public int MostStations { get; }

    /// <summary>How many stations the limits allow to do any work.</summary>
    public int MostWorkingStations { get; }

    /// <summary>Per task, over the options that the limits allow.</summary>
    public int[] ShortestTimes { get; }

    /// <summary>The most stations that a line can have.</summary>
    public int StationLimit { get; }

    /// <summary>The options worth considering.</summary>
    public ushort[] DrawnOptions { get; }

    /// <summary>Per option, around 1; 0 for one that can do nothing.</summary>
    public double[] Speeds { get; }

    /// <summary>Per task, its time at a speed of 1.</summary>
    public double[] TypicalTimes { get; }

    public int DearestCost { get; }

    /// <summary>What stands at a station without tasks.</summary>
    public ushort CheapestOption { get; }

    public int CheapestWorkingCost { get; }

    /// <summary>65536 x 1024 / the mean typical time: it makes priorities and temperatures independent of the instance's unit.</summary>
    public int EnergyUnit { get; }

    /// <summary>One option and no setups: a station's load depends on its set of tasks alone.</summary>
    public bool IsSimple => Options is [{ Setups: null }];

    public LineTables Layout { get; }

    public int[] Tables { get; }

    public static SingleMannedLine Of(Instance instance) => instance.Derived(line => new SingleMannedLine(line));

    /// <summary>By cluster of a line with restrictions, over the options.</summary>
    public int[] ShortestClusterTimes() => Options.Select(option => Restrictions!.ClusterTimes(option.Times))
        .Aggregate((least, times) => [.. least.Zip(times, Math.Min)]);

    /// <summary>Whether one more station with this option stays within the limits.</summary>
    public bool Fits(StationOption option, ReadOnlySpan<int> usage)
    {
        for (int pair = 0; pair < option.Demands.Length; pair += 2)
        {
            if (option.Demands[pair + 1] > Capacities[option.Demands[pair]] - usage[option.Demands[pair]])
                return false;
        }

        return true;
    }

    public bool IsWithinLimits(ReadOnlySpan<ushort> equipment)
    {
        Span<int> usage = stackalloc int[Capacities.Length];
        foreach (ushort option in usage.Length > 0 ? equipment : [])
        {
            if (option == Balance.None)
                continue;
            if (!Fits(Options[option], usage))
                return false;
            Take(Options[option], usage);
        }

        return true;
    }

    /// <summary>The cheapest option for one more station.</summary>
    public ushort CheapestWithin(ReadOnlySpan<int> usage)
    {
        int best = -1;
        foreach (ushort option in DrawnOptions)
            best = Fits(Options[option], usage) && (best < 0 || Options[option].Cost < Options[best].Cost) ? option : best;
        return (ushort)Math.Max(best, 0);
    }

    /// <summary>Gives each station that has no option the cheapest that the limits still allow, from one end of the line.</summary>
    public void EquipCheaply(Span<ushort> equipment, bool fromTheEnd)
    {
        Span<int> usage = stackalloc int[Capacities.Length];
        foreach (ushort option in equipment)
        {
            if (option != Balance.None)
                Take(Options[option], usage);
        }

        for (int index = 0; index < equipment.Length; index++)
        {
            ref ushort option = ref equipment[fromTheEnd ? equipment.Length - 1 - index : index];
            if (option == Balance.None)
                Take(Options[option = CheapestWithin(usage)], usage);
        }
    }

    /// <summary>Adds a station with this option to the usage or, with a sign of -1, takes one away.</summary>
    public static void Take(StationOption option, Span<int> usage, int sign = 1)
    {
        for (int pair = 0; pair < option.Demands.Length; pair += 2)
            usage[option.Demands[pair]] += sign * option.Demands[pair + 1];
    }

    /// <summary>
    /// A solution with its loads and its objectives. Its violation is by how much it overruns the cycle time; a breach of the
    /// restrictions counts more than any overrun.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Balance Solution(ushort[] order, ushort[] ends, ushort[] equipment)
    {
        (long[] loads, long[] objectives, long cycleTime, long cost) = (new long[ends.Length], new long[Layout.Objectives], 0, 0);
        for (int station = 0, start = 0; station < ends.Length; start = ends[station++])
        {
            loads[station] = Options[equipment[station]].Load(order.AsSpan(start..ends[station]));
            (cycleTime, cost) = (Math.Max(cycleTime, loads[station]), cost + Options[equipment[station]].Cost);
        }

        WriteObjectives(ends.Length, cycleTime, cost, objectives);
        Balance solution = new(order, ends, equipment, noPlaces)
        {
            Loads = loads,
            CycleTime = cycleTime,
            Cost = cost,
            Objectives = objectives,
        };
        solution.Breaches = Restrictions?.Breaches(solution) ?? 0;
        solution.Violation = Math.Max(0, cycleTime - Layout.MaxCycleTime) + solution.Breaches * (Layout.Horizon + 1L);
        return solution;
    }

    public void WriteObjectives(int stations, long cycleTime, long cost, Span<long> objectives)
    {
        // With one objective, the second line overwrites the first.
        objectives[^1] = Layout.Goal == Goal.Both ? cycleTime : cost;
        objectives[0] = Layout.Goal == Goal.CycleTime ? cycleTime : stations;
    }

    /// <summary>
    /// A quick check of what came from a device: each task once, after its predecessors, and the equipment within its limits.
    /// </summary>
    public bool IsSound(Balance? solution)
    {
        bool[] placed = new bool[Layout.Tasks];
        foreach (ushort task in solution?.Order ?? [])
        {
            bool isReady = !placed[task];
            foreach (int predecessor in Graph.Predecessors[task])
                isReady &= placed[predecessor];
            if (!(placed[task] = isReady))
                return false;
        }

        return solution is not null && IsWithinLimits(solution.Equipment);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int LongestSetup(StationOption option, int task)
    {
        int longest = 0;
        foreach (int setup in option.Setups is null ? [] : option.Setups.AsSpan(task * option.Times.Length, option.Times.Length))
            longest = Math.Max(longest, setup);
        return longest;
    }

    private static void RequireRoom(Instance instance, long sum, string what, Scale scale)
    {
        if (sum > Scale.MaxValue)
        {
            throw new InputException(
                $"{instance.Name}: the {what} of a solution can add up to {scale.Format(sum)}, which would overflow: with "
                + $"{scale.Decimals} decimals in use, the limit is {scale.Format(Scale.MaxValue)}. Use a larger unit or fewer decimals.");
        }
    }
}
