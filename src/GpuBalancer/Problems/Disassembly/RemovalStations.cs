using GpuBalancer.Kernels.Disassembly;
using GpuBalancer.Lines;

namespace GpuBalancer.Problems.Disassembly;

/// <summary>
/// Disassembly stations. A place is a direction, and there is no equipment to choose. A record is the load, the parts' demand, and that
/// weighted by their positions in the station.
/// </summary>
internal sealed class RemovalStations(DisassemblyInstance instance) : IStationModel
{
    private readonly int[][] directions = [.. instance.Blocking.Blockers.Chunk(ProductTables.Directions)
        .Select(ways => ways.Index().Where(way => way.Item is not null).Select(way => way.Index).ToArray())];

    public int Workplaces => 1;

    public int[] Choices => [0];

    public int MostStations => instance.TaskCount;

    public bool HasFixedLength => false;

    public long MaxCycleTime { get; } = instance.CycleTime;

    public int CycleObjective => -1;

    public int Models => 1;

    public int Loads => 1;

    public int RecordLength => 3;

    public double TypicalTime => Math.Max(1, Enumerable.Range(0, instance.TaskCount).Average(instance.Time));

    public double[] Steps => Array.ConvertAll(new RemovalChains(instance).Steps, step => 3 * step);

    public bool IsOrderGlobal => instance.Blocking.HasDirections;

    public ReadOnlySpan<int> PlacesOf(int task) => directions[task];

    public bool FitOneStation(IEnumerable<int> tasks) => tasks.Sum(part => (long)instance.Time(part)) <= MaxCycleTime;

    public bool IsWithinLimits(int[] equipment) => true;

    public int Measure(Arrangement line, int station, Span<long> record)
    {
        ((ProductTables at, int[] tables), List<int> parts) = (instance.Flat, line.Tasks[station]);
        int faults = parts.Count == 0 ? 1 : 0;
        record.Clear();
        for (int position = 0; position < parts.Count; position++)
        {
            (int part, int next) = (parts[position], parts[position + 1 == parts.Count ? 0 : position + 1]);
            record[0] += (long)tables[at.Times + part] + tables[at.Changes + part * at.Parts + next]
                + tables[at.Turns + (line.PlaceOf[part] ^ line.PlaceOf[next])];
            (record[1], record[2]) = (record[1] + instance.Demands[part], record[2] + (position + 1L) * instance.Demands[part]);

            // A blocker counts the more, the farther behind it is, so that each step towards the part gains something.
            foreach (int blocker in instance.Blocking.Blockers[part * ProductTables.Directions + line.PlaceOf[part]]!)
            {
                faults += line.StationOf[blocker] > station || (line.StationOf[blocker] == station && line.PositionOf[blocker] >= position)
                    ? 1 + line.StationOf[blocker] - station
                    : 0;
            }
        }

        return faults;
    }

    public void Total(Arrangement line, long[] records, Span<long> objectives)
    {
        (long squares, long demand, long gone) = (0, 0, 0);
        for (int station = 0; station < line.Stations; gone += line.Tasks[station++].Count)
        {
            long idle = Math.Max(MaxCycleTime - records[3 * station], 0);
            (squares, demand) =
                (squares + idle * idle / ProductTables.SquareDivisor, demand + gone * records[3 * station + 1] + records[3 * station + 2]);
        }

        (objectives[0], objectives[1], objectives[2]) = (line.Stations, squares, demand);
    }

    public IEnumerable<(int Equipment, IReadOnlyList<AssignedTask> Tasks)> WorkplacesOf(Station station) => [(0, station.Tasks)];

    public int PlaceOf(AssignedTask task, int workplace) => Math.Max(0, Array.IndexOf(Blocking.Names, task.Direction));

    public Station ToStation(Arrangement line, int station) =>
        new() { Tasks = line.Tasks[station].ConvertAll(part => instance.ToTask(part, line.PlaceOf[part])) };
}
