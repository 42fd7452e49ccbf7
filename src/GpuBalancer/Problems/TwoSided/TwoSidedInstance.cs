using GpuBalancer.Devices;
using GpuBalancer.Formats;
using GpuBalancer.Kernels.TwoSided;
using GpuBalancer.Lines;
using GpuBalancer.Search;
using GpuBalancer.Search.Auto;
using GpuBalancer.Search.Restricted;

namespace GpuBalancer.Problems.TwoSided;

/// <summary>A mixed-model line of mated stations, with one robot on each side.</summary>
internal sealed class TwoSidedInstance : Instance
{
    public const string ProblemName = "two-sided";

    public TwoSidedInstance(InstanceSource source, PrecedenceGraph graph, SidedData data) : base(source, ProblemName, graph)
    {
        Data = data;
        Vertical = new("vertical_balance", data.TimeScale, (double)data.Shares.Sum() * data.Stations);
        Horizontal = new("horizontal_balance", data.TimeScale, data.Shares.Sum());
        List<Objective> objectives = [Objective.CycleTime(data.TimeScale)];
        long horizon = data.Times.Concat(data.Setups ?? []).Sum(task => task.Sum(model => (long)model.Max()));
        if (horizon > Scale.MaxValue || 2.0 * data.Stations * horizon * (data.Powers?.Max(row => row.Max()) ?? 0) > 1e18)
            throw new InputException($"{Name}: the line's times or its energy would overflow. Use a larger unit or fewer decimals.");

        int robots = data.Robots.Types;
        TableBuilder builder = new();
        Layout = new SidedTables
        {
            Tasks = graph.Count,
            Stations = data.Stations,
            Models = data.Models,
            Robots = robots,
            LeastWork = data.Times.Sum(task => task.Sum(model => model.Min())) / 2,
            EnergyAt = Add(data.Powers is not null, new Objective("energy", data.TimeScale, data.PowerScale.Factor)),
            CostAt = Add(data.Robots.Costs is not null, Objective.Cost(data.Robots.CostScale)),
            VerticalAt = Add(data.Balance is "vertical" or "both", Vertical),
            HorizontalAt = Add(data.Balance is "horizontal" or "both", Horizontal),
            Objectives = objectives.Count,
            Times = builder.Add(
            [
                .. from robot in Enumerable.Range(0, robots)
                   from task in Enumerable.Range(0, graph.Count)
                   from model in Enumerable.Range(0, data.Models)
                   from value in new[] { data.Times[task][model][robot], data.Setups?[task][model][robot] ?? 0 }
                   select value,
            ]),
            Directions = builder.Add(data.Directions),
            Costs = builder.Add(data.Robots.Costs ?? new int[robots]),
            Limits = builder.Add(Limits),
            OperatingPowers = builder.Add(data.Powers is null ? new int[robots] : Array.ConvertAll(data.Powers, row => row[0])),
            StandbyPowers = builder.Add(data.Powers is null ? new int[robots] : Array.ConvertAll(data.Powers, row => row[1])),
            Shares = builder.Add(data.Shares),
            Successors = builder.AddLists(graph.Successors),
            Predecessors = builder.AddLists(graph.Predecessors),
        };
        (Tables, ObjectiveScales) = (builder.Build(), objectives);

        int Add(bool isObjective, Objective objective)
        {
            objectives.AddRange(isObjective ? [objective] : []);
            return isObjective ? objectives.Count - 1 : 0;
        }
    }

    public SidedData Data { get; }

    public SidedTables Layout { get; }

    public int[] Tables { get; }

    public Objective Vertical { get; }

    public Objective Horizontal { get; }

    /// <summary>Per robot type, how many sides may have it.</summary>
    public int[] Limits =>
        [.. Enumerable.Range(0, Data.Robots.Types)
            .Select(robot => Math.Min(Data.Robots.Limits?[robot] ?? int.MaxValue, 2 * Data.Stations))];

    internal override IReadOnlyList<Objective> ObjectiveScales { get; }

    internal override InstanceOptions Given =>
        new() { Stations = Data.Stations, Balance = Data.Balance, DemandShares = [.. Data.Shares.Select(share => (decimal)share)] };

    internal override double[] TypicalTimes => Array.ConvertAll(Data.Times, task => Data.TimeScale.ToUnits(task.Max(model => model[0])));

    /// <summary>The line of genes that are the tasks in working order, their sides, and each side's robot.</summary>
    public IReadOnlyList<Station> ToStations(ReadOnlySpan<ushort> genes)
    {
        var tasks = new List<AssignedTask>[2 * Data.Stations];
        for (int position = 0; position < TaskCount; position++)
            (tasks[genes[TaskCount + position]] ??= []).Add(new AssignedTask(Graph.Names[genes[position]]));
        ushort[] robots = genes[(2 * TaskCount)..].ToArray();
        return [.. Enumerable.Range(0, Data.Stations)
            .Select(station => new Station { Left = Side(2 * station), Right = Side(2 * station + 1) })];

        Workplace Side(int side) => new() { Robot = robots[side] + 1, Tasks = tasks[side] ?? [] };
    }

    internal override IStationModel CreateStations() => new SidedStations(this);

    private protected override IDecoder CreateOwnDecoder(Settings settings) => new SidedDecoder(this);

    internal override IRounds CreateRounds() =>
        RestrictedRounds.Around(new AnnealingRounds(this, new SidedChains(this)), this, CreateStations);

    private protected override string? FindObstacle()
    {
        if (Limits.Sum() < 2 * Data.Stations)
        {
            return $"{Data.Stations} mated stations need {2 * Data.Stations} robots, "
                + $"but <{Tags.RobotLimits}> allows {Limits.Sum()}. Raise the limits.";
        }

        return null;
    }

    internal override LineEvaluation EvaluateUnrestricted(IReadOnlyList<Station> stations) => new SidedEvaluator(this).Evaluate(stations);
}
