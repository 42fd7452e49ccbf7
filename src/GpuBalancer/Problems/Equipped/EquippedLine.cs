using System.Runtime.CompilerServices;
using GpuBalancer.Devices;
using GpuBalancer.Kernels.Equipped;
using GpuBalancer.Lines;

namespace GpuBalancer.Problems.Equipped;

/// <summary>A robotic, cobot or simple instance as options, limited resources and flat integer tables.</summary>
internal sealed class EquippedLine
{
    public EquippedLine(EquippedInstance instance, StationOption[] options, int[] capacities, int mostStations, int mostWorkingStations)
    {
        (Graph, Options, Capacities) = (instance.Graph, options, capacities);
        (MostStations, MostWorkingStations) = (mostStations, mostWorkingStations);
        Pace pace = instance.Pace;
        int tasks = Graph.Count;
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
            slowestWork += Math.Min((long)longest + setup, pace.MaxCycleTime ?? 0);
        }

        // Two neighbouring stations that first-fit has filled hold more than one cycle time between them.
        int stations = pace.Goal switch
        {
            Goal.CycleTime => pace.Stations,
            Goal.Stations => (int)Math.Max(1, Math.Min(Math.Min(tasks, mostStations), 2 * slowestWork / pace.MaxCycleTime!.Value + 2)),
            _ => tasks,
        };
        RequireRoom(instance, horizon, "task times", pace.Scale);
        RequireRoom(instance, (long)Math.Max(stations, pace.Goal == Goal.CycleTime ? 0 : tasks) * options.Max(option => option.Cost), "costs", instance.Robots.CostScale);

        TableBuilder builder = new();
        Layout = new LineTables
        {
            Goal = pace.Goal,
            Tasks = tasks,
            Stations = stations,
            Options = options.Length,
            MaxCycleTime = pace.MaxCycleTime ?? (int)horizon,
            Horizon = (int)horizon,
            LeastWork = (int)leastWork,
            Objectives = instance.ObjectiveScales.Count,
            HasCosts = instance.Robots.Costs is null ? 0 : 1,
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

    public StationOption[] Options { get; }

    /// <summary>Per limited resource.</summary>
    public int[] Capacities { get; }

    /// <summary>How many stations the limits allow, empty ones included.</summary>
    public int MostStations { get; }

    /// <summary>How many stations the limits allow to do any work.</summary>
    public int MostWorkingStations { get; }

    /// <summary>Per task, over the options that the limits allow.</summary>
    public int[] ShortestTimes { get; }

    public LineTables Layout { get; }

    public int[] Tables { get; }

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

    /// <summary>Adds a station with this option to the usage or, with a sign of -1, takes one away.</summary>
    public static void Take(StationOption option, Span<int> usage, int sign = 1)
    {
        for (int pair = 0; pair < option.Demands.Length; pair += 2)
            usage[option.Demands[pair]] += sign * option.Demands[pair + 1];
    }

    public Station ToStation(int option, ReadOnlySpan<int> tasks)
    {
        var assigned = new AssignedTask[tasks.Length];
        for (int position = 0; position < tasks.Length; position++)
            assigned[position] = new AssignedTask(Graph.Names[tasks[position]]);
        return new Station { Robot = Options[option].Robot, Worker = Options[option].Worker, Tasks = assigned };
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
            throw new InputException($"{instance.Name}: the {what} of a line can add up to {scale.Format(sum)}, which would overflow: with "
                + $"{scale.Decimals} decimals in use, the limit is {scale.Format(Scale.MaxValue)}. Use a larger unit or fewer decimals.");
        }
    }
}
