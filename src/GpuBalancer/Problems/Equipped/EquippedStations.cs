using GpuBalancer.Kernels.Equipped;
using GpuBalancer.Lines;

namespace GpuBalancer.Problems.Equipped;

/// <summary>Robotic, cobot and simple stations. The equipment is an option, and a record is the load and the cost.</summary>
internal sealed class EquippedStations(EquippedInstance instance) : IStationModel
{
    private readonly EquippedLine line = instance.Line;
    private readonly Goal goal = instance.Pace.Goal;

    public int Workplaces => 1;

    public int[] Choices { get; } = Array.ConvertAll(instance.Line.DrawnOptions, option => (int)option);

    public int MostStations =>
        HasFixedLength ? instance.Pace.Stations : Math.Min(instance.TaskCount + instance.Restrictions.MostEmptyStations, line.MostStations);

    public bool HasFixedLength => goal == Goal.CycleTime;

    public long MaxCycleTime => line.Layout.MaxCycleTime;

    public int CycleObjective => goal switch { Goal.CycleTime => 0, Goal.Both => 1, _ => -1 };

    public int Models => 1;

    public int Loads => 1;

    public int RecordLength => 2;

    public double TypicalTime => Math.Max(1, line.TypicalTimes.Average());

    public double[] Steps => [.. instance.Objectives.Select(name => name == "cost" ? Math.Max(1, line.DearestCost / 4.0) : 1)];

    public bool DoTasksCost => false;

    public bool DoesOrderMatter => line.Options[0].Setups is not null;

    public ReadOnlySpan<int> PlacesOf(int task) => [0];

    public bool FitOneStation(IEnumerable<int> tasks) =>
        line.Options.Any(option => tasks.Sum(task => (long)option.Times[task]) <= MaxCycleTime);

    public bool IsWithinLimits(int[] equipment) =>
        line.Capacities.Length == 0
            || line.IsWithinLimits([.. equipment.Where(option => option != Arrangement.Vacant).Select(option => (ushort)option)]);

    public int Measure(Arrangement arrangement, int station, Span<long> record)
    {
        StationOption option = line.Options[arrangement.Equipment[station]];
        List<int> tasks = arrangement.Tasks[station];
        long load = 0;
        int faults = 0;
        for (int position = 0; position < tasks.Count; position++)
        {
            (int task, int next) = (tasks[position], tasks[position + 1 == tasks.Count ? 0 : position + 1]);
            faults += option.Times[task] == LineTables.Impossible ? 1 : 0;
            load += (option.Times[task] == LineTables.Impossible ? line.ShortestTimes[task] : option.Times[task])
                + (long)(option.Setups?[task * option.Times.Length + next] ?? 0);
        }

        (record[0], record[1]) = (load, option.Cost);
        return faults;
    }

    public void Total(Arrangement arrangement, long[] records, Span<long> objectives)
    {
        (long cycleTime, long cost) = (0, 0);
        for (int at = 0; at < records.Length; at += RecordLength)
            (cycleTime, cost) = (Math.Max(cycleTime, records[at]), cost + records[at + 1]);

        // Without costs, the last objective is overwritten.
        objectives[^1] = goal == Goal.Both ? cycleTime : cost;
        objectives[0] = goal == Goal.CycleTime ? cycleTime : arrangement.Stations;
    }

    public IEnumerable<(int Equipment, IReadOnlyList<AssignedTask> Tasks)> WorkplacesOf(Station station) =>
        [(Array.FindIndex(line.Options, option => option.Robot == station.Robot && option.Worker == station.Worker), station.Tasks)];

    public Station ToStation(Arrangement arrangement, int station) =>
        line.ToStation(arrangement.Equipment[station], [.. arrangement.Tasks[station]]);
}
