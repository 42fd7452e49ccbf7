using GpuBalancer.Devices;
using GpuBalancer.Formats;
using GpuBalancer.Kernels.Disassembly;
using GpuBalancer.Lines;
using GpuBalancer.Search;
using GpuBalancer.Search.Auto;

namespace GpuBalancer.Problems.Disassembly;

/// <summary>A line of robots that take a product apart.</summary>
internal sealed class DisassemblyInstance : Instance
{
    public const string ProblemName = "disassembly";

    private readonly double cycleTime;
    private readonly double[] times;
    private (ProductTables Layout, int[] Tables)? flat;

    public DisassemblyInstance(
        InstanceSource source, PrecedenceGraph graph, double cycleTime, double[] times, (int[] Values, Scale Scale) demands,
        Changeovers changeovers, Blocking blocking)
        : base(source, ProblemName, graph)
    {
        (this.cycleTime, this.times, Demands, Changeovers, Blocking) = (cycleTime, times, demands.Values, changeovers, blocking);
        Scale = new ScaledTimes(cycleTime, times, changeovers);
        double squareUnit = Scale.Factor * Scale.Factor / ProductTables.SquareDivisor;
        ObjectiveScales =
            [Objective.Stations, new Objective("squared_idle_time", default, squareUnit), new Objective("demand", demands.Scale)];
    }

    public int[] Demands { get; }

    public Changeovers Changeovers { get; }

    public Blocking Blocking { get; }

    public ScaledTimes Scale { get; }

    public int CycleTime => Scale.CycleTime;

    public (ProductTables Layout, int[] Tables) Flat => flat ??= Flatten();

    internal override IReadOnlyList<Objective> ObjectiveScales { get; }

    internal override InstanceOptions Given => new() { CycleTime = (decimal)cycleTime, Moves = Changeovers.Moves };

    internal override double[] TypicalTimes => times;

    internal override bool RoundsObjectives => true;

    public int Time(int part) => Scaled(times[part]);

    public double UnroundedTime(int part) => Scale.Unrounded(times[part]);

    public int Scaled(double time) => Scale.RoundedUp(time);

    public AssignedTask ToTask(int part, int direction) =>
        new(Graph.Names[part]) { Direction = Blocking.HasDirections ? Blocking.Names[direction] : null };

    internal override IStationModel CreateStations() => new RemovalStations(this);

    private protected override IDecoder CreateOwnDecoder(Settings settings) => new NextFitDecoder(this);

    internal override IRounds CreateRounds() => new AnnealingRounds(this, new RemovalChains(this));

    private protected override string? FindObstacle()
    {
        int longest = Array.IndexOf(times, times.Max());
        return !Scale.Fits(UnroundedTime(longest))
            ? $"part {Graph.Names[longest]} takes {ResultFormats.Number(times[longest])}, "
                + $"over the cycle time of {ResultFormats.Number(cycleTime)}. Raise the cycle time."
            : Blocking.FindDeadlock(Graph.Names);
    }

    /// <summary>Its verdict and the objectives that it reports come from unrounded times. The rounded ones confirm the kernels'.</summary>
    internal override LineEvaluation EvaluateUnrestricted(IReadOnlyList<Station> stations)
    {
        List<string> faults = [];
        int[][] parts = AssignmentCheck.Resolve(Graph, stations, faults);
        (HashSet<int> gone, List<Station> timed, long squares, long demand, double exactSquares) = ([], [], 0, 0, 0);
        foreach ((int index, Station station) in stations.Index())
        {
            List<(int Part, int Direction)> steps = [];
            foreach ((int part, AssignedTask task) in parts[index].Zip(station.Tasks).Where(pair => pair.First >= 0))
            {
                steps.Add((part, Leave(part, task, gone, faults)));
                demand += (long)gone.Count * Demands[part];
            }

            (List<AssignedTask> entries, long load, double exactLoad) = ([], 0, 0);
            foreach ((int place, (int part, int direction)) in steps.Index())
            {
                (int next, int nextDirection) = steps[(place + 1) % steps.Count];
                (double change, double turn) = (Changeovers.Between(part, next), Changeovers.Turn(direction, nextDirection));
                entries.Add(ToTask(part, direction) with { Time = times[part], Setup = Math.Round(change + turn, 9) });
                load += (long)Time(part) + Scaled(change) + Scaled(turn);
                exactLoad += UnroundedTime(part) + Scale.Unrounded(change) + Scale.Unrounded(turn);
            }

            double shownLoad = Math.Round(exactLoad / Scale.Factor, 9), idle = Scale.UnroundedCycleTime - exactLoad;
            if (steps.Count == 0)
            {
                faults.Add($"station {index + 1} is empty");
            }
            else if (!Scale.Fits(exactLoad))
            {
                faults.Add($"station {index + 1} has a load of {ResultFormats.Number(shownLoad)}, "
                    + $"over the cycle time of {ResultFormats.Number(cycleTime)}");
            }

            squares += (long)(Int128.Max(CycleTime - load, 0) * (CycleTime - load) / ProductTables.SquareDivisor);
            exactSquares += idle * idle;
            timed.Add(new Station { Tasks = entries, Load = shownLoad });
        }

        double[] exact = ToUnits([stations.Count, squares, demand]);
        exact[1] = Scale.SquaresToUnits(exactSquares);
        return new LineEvaluation([stations.Count, squares, demand], timed, faults) { Reported = exact };
    }

    /// <summary>Takes a part out, and returns its direction.</summary>
    private int Leave(int part, AssignedTask task, HashSet<int> gone, List<string> faults)
    {
        int direction = Blocking.HasDirections ? Array.IndexOf(Blocking.Names, task.Direction) : 0;
        if (direction < 0 || Blocking.Blockers[part * ProductTables.Directions + direction] is not int[] blockers)
        {
            faults.Add(task.Direction is null
                ? $"part {task.Task} needs a direction"
                : $"part {task.Task} can never leave along {task.Direction}");
        }
        else if (Array.FindIndex(
            blockers, blocker => !gone.Contains(blocker) && !Graph.Predecessors[part].Contains(blocker)) is >= 0 and int place)
        {
            faults.Add($"part {task.Task} is blocked along {task.Direction} by part {Graph.Names[blockers[place]]}");
        }

        gone.Add(part);
        return Math.Max(direction, 0);
    }

    private (ProductTables, int[]) Flatten()
    {
        int parts = TaskCount;
        int[] changes = new int[parts * parts];
        for (int pair = 0; pair < changes.Length; pair++)
            changes[pair] = Scaled(Changeovers.Between(pair / parts, pair % parts));
        TableBuilder builder = new();
        ProductTables layout = new()
        {
            Parts = parts,
            CycleTime = CycleTime,
            Times = builder.Add(Array.ConvertAll(times, Scaled)),
            Demands = builder.Add(Demands),
            Turns = builder.Add([.. Enumerable.Range(0, 8).Select(difference => Scaled(Changeovers.Turn(0, difference)))]),
            Blockers = builder.AddLists([.. Blocking.Blockers.Select((blockers, way) => blockers ?? [way / ProductTables.Directions])]),
            Changes = builder.Add(changes),
        };
        return (layout, builder.Build());
    }
}
