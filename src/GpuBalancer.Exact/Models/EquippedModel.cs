using Google.OrTools.Sat;
using GpuBalancer.Devices;
using GpuBalancer.Kernels.Equipped;
using GpuBalancer.Problems.Equipped;

namespace GpuBalancer.Exact.Models;

/// <summary>Robotic, cobot and simple lines: each station takes one option, and with setups its tasks form a circuit.</summary>
internal sealed class EquippedModel : LineModel
{
    private readonly EquippedLine line;
    private readonly StationOption[] options;
    private readonly IntVar[]? ranks;

    /// <summary>[station][option]. A station that is not part of the line has none.</summary>
    private readonly BoolVar[][] equipment;

    public EquippedModel(EquippedInstance instance, Box box, IStopSignal stop) : base(box, stop)
    {
        (line, Goal goal) = (instance.Line, instance.Pace.Goal);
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
        if (instance.Robots.Costs is not null)
            AddObjective(Total(option => option.Cost), (long)stations * line.DearestCost);
    }

    public override Assignment Assignment { get; }

    /// <summary>Without a box, for a typical number of stations.</summary>
    public static double Terms(EquippedInstance instance, Box? box)
    {
        (EquippedLine line, double tasks) = (instance.Line, instance.TaskCount);
        double stations = box is not null ? Stations(instance, box)
            : instance.Pace.Goal == Goal.Stations ? line.Layout.LeastWork / line.Layout.MaxCycleTime + 1 : line.Layout.Stations;
        return stations * tasks * (line.Options[0].Setups is null
            ? line.DrawnOptions.Length + 12
            : tasks * (line.DrawnOptions.Length + 6) / 2);
    }

    public override IReadOnlyList<Station> Read(CpSolver solver)
    {
        IEnumerable<int> order = ranks is null
            ? line.Graph.TopologicalOrder
            : line.Graph.TopologicalOrder.OrderBy(task => solver.Value(ranks[task]));
        ILookup<int, int> tasks = order.ToLookup(task => solver.Taken(Assignment.At[task]));
        return [.. equipment.Select(solver.Taken).TakeWhile(option => option >= 0)
            .Select((option, station) => line.ToStation(line.DrawnOptions[option], [.. tasks[station]]))];
    }

    private static int Stations(EquippedInstance instance, Box box)
    {
        EquippedLine line = instance.Line;
        long cheapest = instance.Restrictions.Fixed.Count > 0 ? line.Options.Min(option => option.Cost) : line.CheapestWorkingCost;
        long affordable = cheapest > 0 ? box[instance.Objectives.Count - 1] / cheapest : long.MaxValue;
        return instance.Pace.Goal == Goal.CycleTime
            ? instance.Pace.Stations
            : (int)Math.Min(Math.Min(instance.CreateStations().MostStations, box[0]), affordable);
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
