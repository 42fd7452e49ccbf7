using GpuBalancer.Kernels;
using GpuBalancer.Model;
using GpuBalancer.Search;

namespace GpuBalancer.Auto;

/// <summary>
/// Measures a line's stations for the searches on the host. Each station has a record: <see cref="Loads"/> finish times, workplace by
/// workplace and model by model, and then the sums that the objectives need. One model serves one thread.
/// </summary>
internal abstract class StationModel(Instance line)
{
    private readonly List<LineTask> ruleTasks = [];
    private readonly List<int> ruleOrder = [];

    public int Workplaces { get; } = line.Workplaces;

    /// <summary>Those that have a finish of their own. A single-manned station has one load for all.</summary>
    public int Models { get; } = line.IsSingleMannedAssembly ? 1 : line.Models;

    public int Loads => Workplaces * Models;

    public abstract int RecordLength { get; }

    /// <summary>The kinds of workplace that are worth trying.</summary>
    public virtual ushort[] Choices => field ??= [.. Enumerable.Range(0, WorkplaceKinds.Count(line)).Select(kind => (ushort)kind)];

    public int MostStations => Feasibility.MostStations(line);

    /// <summary>Whether a solution must have exactly <see cref="MostStations"/>.</summary>
    public bool HasFixedLength => line.Goal == Goal.CycleTime;

    /// <summary>No finish time may be above this.</summary>
    public long MaxCycleTime { get; protected init; } = line.MaxLoad ?? long.MaxValue;

    /// <summary>Which objective the cycle time is, or -1.</summary>
    public int CycleObjective { get; } = line.IndexOf(ObjectiveKind.CycleTime);

    /// <summary>Of a task, and at least 1.</summary>
    public abstract double TypicalTime { get; }

    /// <summary>Per objective, how much a typical move changes it.</summary>
    public double[] Steps =>
        field ??= Array.ConvertAll(line.ObjectiveScales, objective => objective.Kind == ObjectiveKind.Stations ? 1 : Step(objective.Kind));

    /// <summary>Whether moving a task can change an objective other than the cycle time.</summary>
    public virtual bool DoTasksCost => true;

    /// <summary>Whether a station's record can change when its tasks stay the same, through their order or their places.</summary>
    public virtual bool DoesOrderMatter => true;

    protected Instance Line => line;

    public static StationModel For(Instance line) => line.Product is Product product ? new RemovalStations(line, product)
        : line.Has(Features.SideBySide) ? new SideBySideStations(line) : new SingleMannedStations(line);

    public virtual ReadOnlySpan<int> PlacesOf(int task) => [0];

    /// <summary>The tasks that must come first if one takes a place, where precedence does not say all.</summary>
    public virtual int[] BlockersOf(int task, int place) => [];

    /// <summary>Whether a task's place is its leg of a U-line.</summary>
    public bool HasLegs => line.Has(Features.UShape);

    /// <summary>The equipment that a workplace gets if one of the <see cref="Choices"/> replaces what it has.</summary>
    public virtual int Replacement(int old, int choice) => choice;

    public virtual bool IsWithinLimits(ushort[] equipment) => true;

    /// <summary>Fills the record. Returns the number of faults, other than running over the cycle time and breaking restrictions.</summary>
    public abstract int Measure(Balance solution, int station, Span<long> record);

    /// <summary>The plain evaluator's objectives, if the solution has no fault.</summary>
    public abstract void Total(Balance solution, long[] records, Span<long> objectives);

    /// <summary>A station's latest finish; or more than any limit if it has a fault.</summary>
    public virtual long LoadOf(Balance solution, int station)
    {
        Span<long> record = stackalloc long[RecordLength];
        long load = Measure(solution, station, record) > 0 ? long.MaxValue : 0;
        foreach (long finish in record[..Loads])
            load = Math.Max(load, finish);
        return load;
    }

    /// <summary>
    /// Of the limits on machines and attributes, and of the user's own rules. Those see the tasks in the line's order, as they do in the
    /// plain evaluator.
    /// </summary>
    public int RuleViolations(Balance solution, int station)
    {
        const int most = 1 << 16;
        int excess = line.Has(Features.StationLimits) ? line.Limits.Excess(solution.Tasks(station)) : 0;
        if (!line.Has(Features.OwnRules))
            return excess;
        ruleOrder.Clear();
        foreach (ushort task in solution.Tasks(station))
            ruleOrder.Add(task);
        ruleOrder.Sort();
        ruleTasks.Clear();
        ruleOrder.ForEach(task => ruleTasks.Add(line.Tasks[task]));
        return excess
            + line.Restrictions.Rules.Sum(rule => (int)Math.Min(Math.Abs((long)rule.Violations(station + 1, ruleTasks)), most));
    }

    protected abstract double Step(ObjectiveKind kind);

    /// <summary>The sum of one word of every record.</summary>
    protected long Sum(long[] records, int word)
    {
        long sum = 0;
        for (int length = RecordLength; word < records.Length; word += length)
            sum += records[word];
        return sum;
    }
}
