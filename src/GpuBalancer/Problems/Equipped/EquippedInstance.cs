using GpuBalancer.Formats;
using GpuBalancer.Kernels.Equipped;
using GpuBalancer.Lines;
using GpuBalancer.Problems.Equipped.Auto;
using GpuBalancer.Problems.Equipped.Decoding;
using GpuBalancer.Search;
using GpuBalancer.Search.Auto;
using GpuBalancer.Search.Restricted;

namespace GpuBalancer.Problems.Equipped;

/// <summary>A straight line on which each station takes one option. Robotic, cobot and simple lines differ only in their options.</summary>
internal abstract class EquippedInstance : Instance
{
    private EquippedLine? line;

    protected EquippedInstance(InstanceSource source, string problem, PrecedenceGraph graph, Pace pace, RobotCatalog robots)
        : base(source, problem, graph)
    {
        (Pace, Robots) = (pace, robots);
        ObjectiveScales = robots.Costs is null ? pace.Objectives() : [.. pace.Objectives(), Objective.Cost(robots.CostScale)];
    }

    public Pace Pace { get; }

    public RobotCatalog Robots { get; }

    /// <summary>The flat form that the searches work on.</summary>
    public EquippedLine Line => line ??= Flatten();

    internal override IReadOnlyList<Objective> ObjectiveScales { get; }

    internal override InstanceOptions Given => new()
    {
        Stations = Pace.Goal == Goal.CycleTime ? Pace.Stations : null,
        CycleTime = Pace.CycleTime,
    };

    internal override double[] TypicalTimes => Array.ConvertAll(Line.Options[0].Times, time => Pace.Scale.ToUnits(time));

    internal override IStationModel CreateStations() => new EquippedStations(this);

    private protected override IDecoder CreateOwnDecoder(Settings settings) => new FirstFitDecoder(Line, settings);

    internal override IRounds CreateRounds() => RestrictedRounds.Around(new EquippedRounds(Line), this, CreateStations);

    /// <summary>The same line with other things given. The pace must have the same scale.</summary>
    public abstract EquippedInstance With(Pace other);

    protected abstract EquippedLine Flatten();

    private protected override string? FindObstacle()
    {
        Scale scale = Pace.Scale;
        if (Pace.Goal == Goal.CycleTime && Line.MostStations < Pace.Stations)
        {
            return $"{Pace.Stations} stations need {Pace.Stations} robots, but <{Tags.RobotLimits}> allows {Line.MostStations}. "
                + "Raise the limits.";
        }

        long work = 0;
        for (int task = 0; task < TaskCount; task++)
        {
            int shortest = Line.ShortestTimes[task];
            if (shortest == LineTables.Impossible)
                return $"nothing that the limits allow can do task {Graph.Names[task]}. Raise the limits.";
            if (shortest > Pace.MaxCycleTime)
            {
                return $"task {Graph.Names[task]} takes at least {scale.Format(shortest)}, "
                    + $"over the cycle time of {Pace.Limit}. Raise the cycle time.";
            }

            work += shortest;
        }

        long stations = Pace.Goal == Goal.CycleTime ? Math.Min(Pace.Stations, Line.MostWorkingStations) : Line.MostWorkingStations;
        return Pace.MaxCycleTime is int cycleTime && work > stations * cycleTime
            ? $"the tasks take at least {scale.Format(work)}, and the {stations} stations that can be equipped offer "
                + $"{scale.Format(stations * cycleTime)}. Allow more stations or robots, or a longer cycle time."
            : null;
    }
}
