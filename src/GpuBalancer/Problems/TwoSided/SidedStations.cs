using GpuBalancer.Kernels.TwoSided;
using GpuBalancer.Lines;

namespace GpuBalancer.Problems.TwoSided;

/// <summary>
/// Mated stations. A place is a side, and its equipment a robot. A record is each side's finish for each model, and then its busy times.
/// </summary>
internal sealed class SidedStations(TwoSidedInstance instance) : IStationModel
{
    private static readonly int[][] Sides = [[], [0], [1], [0, 1]];

    private readonly SidedData data = instance.Data;
    private readonly int[] limits = instance.Limits;
    private readonly long[] finishes = new long[instance.TaskCount], cycleTimes = new long[instance.Data.Models],
        means = new long[instance.Data.Stations];

    public int Workplaces => 2;

    public int[] Choices { get; } = [.. Enumerable.Range(0, instance.Data.Robots.Types)];

    public int MostStations => data.Stations;

    public bool HasFixedLength => true;

    public long MaxCycleTime => long.MaxValue;

    public int CycleObjective => 0;

    public int Models => cycleTimes.Length;

    public int Loads => 2 * Models;

    public int RecordLength => 2 * Loads;

    public double TypicalTime => data.TypicalTime;

    public double[] Steps => new SidedChains(instance).Steps;

    public ReadOnlySpan<int> PlacesOf(int task) => Sides[data.Directions[task]];

    public bool FitOneStation(IEnumerable<int> tasks) => true;

    public bool IsWithinLimits(int[] equipment) =>
        data.Robots.Limits is null || Array.TrueForAll(Choices, robot => equipment.AsSpan().Count(robot) <= limits[robot]);

    public int Measure(Arrangement line, int station, Span<long> record)
    {
        record.Clear();
        for (int model = 0; model < Models; model++)
        {
            int begun = 0;
            foreach (int task in line.Tasks[station])
            {
                (int side, int robot) = (line.PlaceOf[task], line.Equipment[2 * station + line.PlaceOf[task]]);
                long start = record[side * Models + model] + (begun >> side & 1) * (data.Setups?[task][model][robot] ?? 0);
                foreach (int before in instance.Graph.Predecessors[task])
                    start = Math.Max(start, line.StationOf[before] == station ? finishes[before] : 0);
                record[side * Models + model] = finishes[task] = start + data.Times[task][model][robot];
                record[Loads + side * Models + model] += data.Times[task][model][robot];
                begun |= 1 << side;
            }
        }

        return 0;
    }

    public void Total(Arrangement line, long[] records, Span<long> objectives)
    {
        (SidedTables at, int models, long energy, long standby, long cost, long horizontal) = (instance.Layout, Models, 0, 0, 0, 0);
        Array.Clear(cycleTimes);
        Array.Clear(means);
        for (int side = 0; side < line.Equipment.Length; side++)
        {
            (int robot, int first, long busy) = (line.Equipment[side], side / 2 * 4 * models + side % 2 * models, 0);
            for (int model = 0; model < models; model++)
            {
                (cycleTimes[model], busy) =
                    (Math.Max(cycleTimes[model], records[first + model]), busy + records[first + 2 * models + model]);
                means[side / 2] += data.Shares[model] * records[first + 2 * models + model];
            }

            (energy, standby) = data.Powers is null
                ? (0, 0)
                : (energy + (data.Powers[robot][0] - data.Powers[robot][1]) * busy, standby + data.Powers[robot][1]);
            cost += data.Robots.Costs?[robot] ?? 0;
        }

        for (int first = Loads; first < records.Length && at.HorizontalAt > 0; first += RecordLength)
        {
            for (int model = 0; model < models; model++)
                horizontal += data.Shares[model] * Math.Abs(records[first + model] + records[first + models + model] - cycleTimes[model]);
        }

        // An objective that the line lacks is written to place 0, and so overwritten last.
        (long total, long all, long vertical) = (cycleTimes.Sum(), means.Sum(), 0);
        foreach (long mean in means)
            vertical += Math.Abs(mean * means.Length - all);
        objectives[at.EnergyAt] = energy + standby * total;
        objectives[at.CostAt] = cost;
        objectives[at.VerticalAt] = vertical;
        objectives[at.HorizontalAt] = horizontal;
        objectives[0] = total;
    }

    public IEnumerable<(int Equipment, IReadOnlyList<AssignedTask> Tasks)> WorkplacesOf(Station station) =>
        station.Workplaces.Select(side => ((side.Place.Robot ?? 1) - 1, side.Place.Tasks));

    public Station ToStation(Arrangement line, int station)
    {
        return new Station { Left = Side(0), Right = Side(1) };

        Workplace Side(int side) => new()
        {
            Robot = line.Equipment[2 * station + side] + 1,
            Tasks = [.. line.Tasks[station].Where(task => line.PlaceOf[task] == side)
                .Select(task => new AssignedTask(instance.Graph.Names[task]))],
        };
    }
}
