using Google.OrTools.Sat;
using GpuBalancer.Devices;
using GpuBalancer.Kernels;
using GpuBalancer.Model;
using GpuBalancer.Search;

namespace GpuBalancer.Exact.Models;

/// <summary>Single-manned assembly lines: each station takes one option, and with setups its tasks form a circuit.</summary>
internal sealed class SingleMannedModel : LineModel
{
    private readonly Instance instance;
    private readonly SingleMannedLine line;
    private readonly StationOption[] options;
    private readonly IntVar[]? ranks;

    /// <summary>[station][option]. A station that is not part of the line has none.</summary>
    private readonly BoolVar[][] equipment;

    public SingleMannedModel(Instance instance, Box box, IStopSignal stop) : base(box, stop)
    {
        (this.instance, line, Goal goal) = (instance, SingleMannedLine.Of(instance), instance.Goal);
        options = Array.ConvertAll(line.DrawnOptions, option => line.Options[option]);
        long longest =
            Math.Min(line.Layout.MaxCycleTime, goal switch { Goal.CycleTime => box[0], Goal.Both => box[1], _ => long.MaxValue });
        int stations = Stations(instance, box);
        Assignment = new Assignment(Sat, instance, stations, Array.ConvertAll(line.ShortestTimes, time => (long)time), longest);
        ranks = options[0].Setups is null ? null : Assignment.Ranks();
        equipment = [.. Enumerable.Range(0, stations).Select(_ => Sat.Choices(options.Length))];

        IntVar cycleTime = Sat.NewIntVar(goal == Goal.Stations ? longest : 0, longest, "");
        BoolVar[] open = Assignment.OpenStations();
        for (int station = 0; station < stations; station++)
        {
            Sat.Add(equipment[station].Count() == (goal == Goal.CycleTime ? LinearExpr.Constant(1) : open[station]));
            LimitLoad(station, cycleTime);
        }

        foreach ((int resource, int capacity) in line.Capacities.Index())
            Sat.Add(Total(option => option.Demands.Chunk(2).Sum(demand => demand[0] == resource ? demand[1] : 0)) <= capacity);

        if (goal != Goal.CycleTime)
            AddObjective(open.Count(), stations);
        if (goal != Goal.Stations)
            AddObjective(cycleTime, longest);
        if (instance.Fleet.Costs is not null)
            AddObjective(Total(option => option.Cost), (long)stations * line.DearestCost);
    }

    public override Assignment Assignment { get; }

    /// <summary>Without a box, for a typical number of stations.</summary>
    public static double Terms(Instance instance, Box? box)
    {
        (SingleMannedLine line, double tasks) = (SingleMannedLine.Of(instance), instance.TaskCount);
        double stations = box is not null ? Stations(instance, box)
            : instance.Goal == Goal.Stations ? line.Layout.LeastWork / line.Layout.MaxCycleTime + 1 : line.Layout.Stations;
        return stations * tasks * (line.Options[0].Setups is null
            ? line.DrawnOptions.Length + 12
            : tasks * (line.DrawnOptions.Length + 6) / 2);
    }

    public override IReadOnlyList<Station> Read(CpSolver solver)
    {
        IEnumerable<int> order = ranks is null
            ? line.Graph.TopologicalOrder
            : line.Graph.TopologicalOrder.OrderBy(task => solver.Value(ranks[task]));
        ushort[] kinds = [.. equipment.Select(solver.Taken).TakeWhile(option => option >= 0).Select(option => line.DrawnOptions[option])];
        return Balance.Grouped([.. order.Select(task => (ushort)task)], Array.ConvertAll(Assignment.At, solver.Taken), kinds.Length, kinds,
            new ushort[instance.TaskCount]).ToStations(instance);
    }

    private static int Stations(Instance instance, Box box)
    {
        SingleMannedLine line = SingleMannedLine.Of(instance);
        long cheapest = instance.Restrictions.DependOnPosition ? line.Options.Min(option => option.Cost) : line.CheapestWorkingCost;
        long affordable = cheapest > 0 ? box[instance.Objectives.Count - 1] / cheapest : long.MaxValue;
        return instance.Goal == Goal.CycleTime
            ? instance.StationCount
            : (int)Math.Min(Math.Min(Feasibility.MostStations(instance), box[0]), affordable);
    }

    private LinearExpr Total(Func<StationOption, long> amount) =>
        LinearExpr.Sum(equipment.Select(station => station.Weigh(option => amount(options[option]))));

    private void LimitLoad(int station, IntVar cycleTime)
    {
        BoolVar?[] members = Assignment.Members(station);
        StationTour? tour = ranks is null
            ? null
            : new(Sat, Assignment, [.. members.Index()], (task, next, when) => Sat.Add(ranks[next] > ranks[task]).OnlyEnforceIf(when));

        // It holds whichever option is taken, so it prunes before that is decided.
        Sat.Add(members.Weigh(task => line.ShortestTimes[task]) <= cycleTime);
        foreach ((int index, StationOption option) in options.Index())
        {
            Sat.ThrowIfStopped();
            LinearExpr load = members.Weigh(task => option.Times[task] == LineTables.Impossible ? 0 : option.Times[task]);
            Sat.Add((tour is null ? load : load + tour.Length((from, to) => option.Setups![from * members.Length + to])) <= cycleTime)
                .OnlyEnforceIf(equipment[station][index]);
            Sat.AddBoolAnd(
                members.Where((_, task) => option.Times[task] == LineTables.Impossible).OfType<ILiteral>().Select(member => member.Not()))
                .OnlyEnforceIf(equipment[station][index]);
        }
    }
}
