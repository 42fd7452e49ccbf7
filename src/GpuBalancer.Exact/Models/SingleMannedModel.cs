using Google.OrTools.Sat;
using GpuBalancer.Devices;
using GpuBalancer.Kernels;
using GpuBalancer.Model;

namespace GpuBalancer.Exact.Models;

/// <summary>
/// Single-manned assembly lines: each station takes one kind and a number of copies, and with setups its tasks form a circuit.
/// </summary>
internal sealed class SingleMannedModel : LineModel
{
    private readonly Instance instance;
    private readonly StationKinds kinds;
    private readonly StationEquipment equipment;
    private readonly IntVar[]? ranks;

    /// <summary>The most that the cycle time can be in this box.</summary>
    private readonly long longest;

    public SingleMannedModel(Instance instance, Box box, IStopSignal stop) : base(box, stop)
    {
        (this.instance, kinds, Goal goal) = (instance, StationKinds.Of(instance), instance.Goal);
        longest = Math.Min(instance.MaxLoad ?? kinds.Horizon, box.Limit(instance, ObjectiveKind.CycleTime));
        (int stations, int mostCopies) = Length(instance, box);
        Assignment = new Assignment(Sat, instance, stations, kinds.LeastWork, longest, mostCopies);
        ranks = HasSetups(instance) ? Assignment.Ranks() : null;
        equipment = new StationEquipment(Sat, instance, Assignment);

        IntVar cycleTime = Sat.NewIntVar(goal == Goal.Stations ? longest : 0, longest, "");
        for (int station = 0; station < stations; station++)
            LimitLoad(station, equipment.Capacity(station, cycleTime, longest));

        // Implied, but clause learning would have to try every packing to see it.
        Sat.Add((goal == Goal.CycleTime ? instance.StationCount * cycleTime : longest * equipment.Count) >= kinds.LeastWork.Sum());

        if (goal != Goal.CycleTime)
            AddObjective(equipment.Count, mostCopies);
        if (goal != Goal.Stations)
            AddObjective(cycleTime, longest);
        if (instance.Fleet.Costs is not null)
            AddObjective(equipment.Total(kind => kind.Cost), mostCopies * kinds.All.Select(kind => kind.Cost).DefaultIfEmpty().Max());
    }

    public override Assignment Assignment { get; }

    /// <summary>As many as the work needs at a given cycle time.</summary>
    public static long FewestStations(Instance instance) =>
        1 + Math.Max(StationKinds.Of(instance).LeastWork.Sum() - 1, 0) / instance.MaxLoad!.Value;

    /// <summary>Without a box, for a typical number of stations.</summary>
    public static double Terms(Instance instance, Box? box)
    {
        (StationKinds kinds, double tasks) = (StationKinds.Of(instance), instance.TaskCount);
        double stations = box is not null ? Length(instance, box).Stations
            : instance.Goal == Goal.Stations ? Math.Min(FewestStations(instance), tasks)
            : instance.Goal == Goal.CycleTime ? instance.StationCount : tasks;
        double perPair = (instance.Setups is null ? 6 : 6 + kinds.All.Length) + (instance.Has(Features.ForwardBackwardSetups) ? 16 : 0);
        double perTask = HasSetups(instance) ? tasks * perPair / 2 : 12 * (instance.Has(Features.UShape) ? 2 : 1);
        return stations * tasks * (perTask + kinds.All.Length * kinds.ShortestTimes.Length + StationLimitRules.Terms(instance.Limits))
            + stations * kinds.All.Length * instance.MaxCopies * 6;
    }

    public override IReadOnlyList<Station> Read(CpSolver solver)
    {
        ushort[] legs = [.. Assignment.IsOnExitLeg.Select(isOnExit => (ushort)(solver.BooleanValue(isOnExit) ? Legs.Exit : Legs.Entry))];
        IEnumerable<int> order =
            instance.Graph.TopologicalOrder.OrderBy(task => legs[task]).ThenBy(task => ranks is null ? 0 : solver.Value(ranks[task]));
        ushort[] chosen = equipment.Read(solver);
        return Balance.Grouped(
            [.. order.Select(task => (ushort)task)], Array.ConvertAll(Assignment.At, solver.Taken), chosen.Length, chosen, legs)
            .ToStations(instance);
    }

    private static bool HasSetups(Instance instance) => instance.Has(Features.SequenceSetups | Features.ForwardBackwardSetups);

    /// <summary>The most stations along the line that a solution in the box can need, and the most with their copies.</summary>
    private static (int Stations, int Copies) Length(Instance instance, Box box)
    {
        if (instance.Goal == Goal.CycleTime)
            return (instance.StationCount, instance.StationCount);
        long cheapest = StationKinds.Of(instance).All.Where(kind => instance.Restrictions.DependOnPosition || kind.CanDo.Contains(true))
            .Select(kind => kind.Cost).DefaultIfEmpty().Min();
        long affordable = cheapest > 0 ? box.Limit(instance, ObjectiveKind.Cost) / cheapest : long.MaxValue;

        // Only a cobot line may have a station without a robot.
        long offered = (instance.Has(Features.Cobots) ? null : instance.Fleet.Limits?.Sum(limit => (long)limit)) ?? long.MaxValue;
        int stations = instance.TaskCount + instance.Restrictions.MostEmptyStations;
        int copies = (int)Math.Min(Math.Min(stations * instance.MaxCopies, box[0]), Math.Min(affordable, offered));
        return (Math.Min(stations, copies), copies);
    }

    private void LimitLoad(int station, IntVar capacity)
    {
        BoolVar?[] members = Assignment.Members(station);
        StationTour? tour = ranks is null ? null : new(Sat, Assignment, [.. members.Index()], KeepOrder);
        LinearExpr room = capacity - SharedSetups(tour) - Margin(members);

        // These hold whichever kind is taken, so they prune before that is decided.
        foreach (long[] shortest in kinds.ShortestTimes)
            Sat.Add(members.Weigh(task => shortest[task]) <= room);
        foreach ((StationKind kind, BoolVar isTaken) in kinds.All.Zip(equipment.Kinds[station]))
        {
            Sat.ThrowIfStopped();
            LinearExpr ownRoom = instance.Setups?[kind.Number] is int[] setups ? room - tour!.Length(Between(setups)) : room;
            foreach (long[] times in kind.Times)
                Sat.Add(members.Weigh(task => times[task]) <= ownRoom).OnlyEnforceIf(isTaken);
            Sat.AddBoolAnd(members.Where((_, task) => !kind.CanDo[task]).OfType<ILiteral>().Select(member => member.Not()))
                .OnlyEnforceIf(isTaken);
        }
    }

    /// <summary>A station of a U-line works on its entry leg first.</summary>
    private void KeepOrder(int task, int next, ILiteral[] when)
    {
        Sat.Add(ranks![next] > ranks[task]).OnlyEnforceIf(when);
        if (instance.Has(Features.UShape))
            Sat.AddBoolOr([Assignment.IsOnExitLeg[task].Not(), Assignment.IsOnExitLeg[next]]).OnlyEnforceIf(when);
    }

    /// <summary>The forward and backward setups, which are the same for every kind.</summary>
    private LinearExpr SharedSetups(StationTour? tour) => instance.Has(Features.ForwardBackwardSetups)
        ? Sat.Amount(tour!.Length(Between(instance.ForwardSetups), Between(instance.BackwardSetups)), instance.MaxCopies * longest)
        : LinearExpr.Constant(0);

    private LinearExpr Margin(BoolVar?[] members) => instance.Variability?.SquaredMargins is long[] squares
        ? SafetyMargin.At(Sat, squares, members, Math.Min(SafetyMargin.OfAllTasks(instance), instance.MaxCopies * longest))
        : LinearExpr.Constant(0);

    private Func<int, int, long> Between(int[]? setups) => (from, to) => setups?[from * instance.TaskCount + to] ?? 0;
}
