using GpuBalancer.Devices;
using GpuBalancer.Formats;
using GpuBalancer.Kernels.MultiManned;
using GpuBalancer.Lines;
using GpuBalancer.Problems.MultiManned.Auto;
using GpuBalancer.Search;
using GpuBalancer.Search.Auto;
using GpuBalancer.Search.Restricted;

namespace GpuBalancer.Problems.MultiManned;

/// <summary>A mixed-model line on which several workers of different skill share a station.</summary>
internal sealed class MultiMannedInstance : Instance
{
    public const string ProblemName = "multi-manned";

    public MultiMannedInstance(InstanceSource source, PrecedenceGraph graph, ProductMix mix, Workforce workforce)
        : base(source, ProblemName, graph)
    {
        (Mix, Workforce) = (mix, workforce);
        ObjectiveScales = [Objective.Cost(workforce.CostScale), new Objective("energy", mix.EnergyScale, Divisor: mix.Models)];
        TableBuilder builder = new();
        Layout = new CrewTables
        {
            Tasks = graph.Count,
            Models = mix.Models,
            Workers = workforce.Count,
            MaxCrew = workforce.MaxCrew,
            CycleTime = mix.CycleTime,
            StationCost = workforce.StationCost,
            Times = builder.Add([.. mix.Times.SelectMany(row => row)]),
            Energies = builder.Add(mix.Energies),
            TimeFactors = builder.Add(workforce.TimeFactors),
            EnergyFactors = builder.Add(workforce.EnergyFactors),
            HiringCosts = builder.Add(workforce.HiringCosts),
            Successors = builder.AddLists(graph.Successors),
            Predecessors = builder.AddLists(graph.Predecessors),
        };
        Tables = builder.Build();
    }

    public ProductMix Mix { get; }

    public Workforce Workforce { get; }

    public CrewTables Layout { get; }

    public int[] Tables { get; }

    internal override IReadOnlyList<Objective> ObjectiveScales { get; }

    internal override InstanceOptions Given => new() { CycleTime = Mix.GivenCycleTime };

    internal override double[] TypicalTimes =>
        Array.ConvertAll(Mix.Times, row => Math.Round(Mix.DurationScale.ToUnits((long)row[0] * Workforce.TimeFactors.Max()), 2));

    /// <summary>
    /// How many workers the heaviest model needs at least, taking the fastest first; more than there are if all are too few.
    /// </summary>
    public int WorkersNeeded()
    {
        long work = Enumerable.Range(0, Mix.Models).Max(model => Mix.Times.Sum(row => (long)row[model]));
        int count = 0;
        foreach (int factor in Workforce.TimeFactors.Order())
            (count, work) = work > 0 || count == 0 ? (count + 1, work - Mix.CycleTime / factor) : (count, work);
        return work > 0 ? count + 1 : count;
    }

    internal override IStationModel CreateStations() => new CrewStations(this);

    private protected override IDecoder CreateOwnDecoder(Settings settings) => new CrewDecoder(this);

    internal override IRounds CreateRounds() => RestrictedRounds.Around(new CrewRounds(this), this, CreateStations);

    private protected override string? FindObstacle()
    {
        int fastest = Array.IndexOf(Workforce.TimeFactors, Workforce.TimeFactors.Min());
        for (int task = 0; task < TaskCount; task++)
        {
            int model = Array.IndexOf(Mix.Times[task], Mix.Times[task].Max());
            long duration = (long)Mix.Times[task][model] * Workforce.TimeFactors[fastest];
            if (duration > Mix.CycleTime)
            {
                return $"even the fastest worker, {fastest + 1}, needs {Mix.DurationScale.Format(duration)} for task "
                    + $"{Graph.Names[task]} of model {model + 1}, over the cycle time of {Mix.Limit}. "
                    + "Raise the cycle time, or split the task.";
            }
        }

        if (WorkersNeeded() > Workforce.Count)
        {
            return $"<{Tags.Workers}> ends with worker {Workforce.Count}, and all of them together cannot do "
                + $"the tasks within the cycle time of {Mix.Limit}. Add workers, or raise the cycle time.";
        }

        return null;
    }

    internal override LineEvaluation EvaluateUnrestricted(IReadOnlyList<Station> stations) => new CrewEvaluator(this).Evaluate(stations);
}
