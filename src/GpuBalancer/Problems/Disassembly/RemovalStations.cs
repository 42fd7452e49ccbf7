using GpuBalancer.Kernels.Disassembly;
using GpuBalancer.Lines;

namespace GpuBalancer.Problems.Disassembly;

/// <summary>
/// Disassembly stations. A place is a direction, and there is no equipment to choose. A record is the load, the parts' demand, and that
/// demand weighted by their positions within the station.
/// </summary>
internal sealed class RemovalStations(DisassemblyInstance instance) : IStationModel
{
    public int Workplaces => 1;

    public int[] Choices { get; } = [0];

    public int MostStations => instance.TaskCount;

    public bool HasFixedLength => false;

    public long MaxCycleTime => instance.CycleTime;

    public int CycleObjective => -1;

    public int Models => 1;

    public int Loads => 1;

    public int RecordLength => 3;

    public double TypicalTime { get; } = Math.Max(1, Enumerable.Range(0, instance.TaskCount).Average(instance.Time));

    public double[] Steps =>
        [1, Math.Max(1, TypicalTime * TypicalTime / 2 / ProductTables.SquareDivisor), Math.Max(1, instance.Demands.Average())];

    public ReadOnlySpan<int> PlacesOf(int task) => instance.Blocking.Directions[task];

    public int[] BlockersOf(int task, int place) => instance.Blocking.Blockers[task * ProductTables.Directions + place]!;

    /// <summary>Blockers aside, so that it also judges a line which is still being filled.</summary>
    public bool Fits(Arrangement line, int station, long limit) => Load(line, station) <= limit;

    public bool FitOneStation(IEnumerable<int> tasks) => instance.Scale.Fits(tasks.Sum(instance.UnroundedTime));

    public bool IsWithinLimits(int[] equipment) => true;

    public int Measure(Arrangement line, int station, Span<long> record)
    {
        (record[0], record[1], record[2]) = (Load(line, station), 0, 0);
        int faults = line.Tasks[station].Count == 0 ? 1 : 0;
        foreach (int part in line.Tasks[station])
        {
            record[1] += instance.Demands[part];
            record[2] += (line.PositionOf[part] + 1L) * instance.Demands[part];
            faults += Blockings(line, part);
        }

        return faults;
    }

    public void Total(Arrangement line, long[] records, Span<long> objectives)
    {
        (objectives[0], objectives[1], objectives[2]) = (line.Stations, 0, 0);
        for (int station = 0, gone = 0; station < line.Stations; gone += line.Tasks[station++].Count)
        {
            ReadOnlySpan<long> record = records.AsSpan(station * RecordLength, RecordLength);
            long idle = Math.Max(instance.CycleTime - record[0], 0);
            objectives[1] += idle * idle / ProductTables.SquareDivisor;
            objectives[2] += gone * record[1] + record[2];
        }
    }

    public IEnumerable<(int Equipment, IReadOnlyList<AssignedTask> Tasks)> WorkplacesOf(Station station) => [(0, station.Tasks)];

    public int PlaceOf(AssignedTask task, int workplace) => Math.Max(0, Array.IndexOf(Blocking.Names, task.Direction));

    public Station ToStation(Arrangement line, int station) =>
        new() { Tasks = line.Tasks[station].ConvertAll(part => instance.ToTask(part, line.PlaceOf[part])) };

    private static bool LeavesBefore(Arrangement line, int part, int other) => line.StationOf[part] == line.StationOf[other]
        ? line.PositionOf[part] < line.PositionOf[other]
        : line.StationOf[part] < line.StationOf[other];

    private long Load(Arrangement line, int station)
    {
        ((ProductTables at, int[] tables), List<int> parts, long load) = (instance.Flat, line.Tasks[station], 0);
        for (int position = 0; position < parts.Count; position++)
        {
            (int part, int next) = (parts[position], parts[(position + 1) % parts.Count]);
            load += (long)tables[at.Times + part] + tables[at.Changes + part * at.Parts + next]
                + tables[at.Turns + (line.PlaceOf[part] ^ line.PlaceOf[next])];
        }

        return load;
    }

    /// <summary>A blocking counts for both of its parts, because a move measures only the stations that it touches.</summary>
    private int Blockings(Arrangement line, int part)
    {
        int count = 0;
        foreach (int blocker in BlockersOf(part, line.PlaceOf[part]))
            count += LeavesBefore(line, blocker, part) ? 0 : 1;
        foreach (int way in instance.Blocking.Blocks[part])
        {
            (int blocked, int direction) = Math.DivRem(way, ProductTables.Directions);
            count += line.PlaceOf[blocked] == direction && LeavesBefore(line, blocked, part) ? 1 : 0;
        }

        return count;
    }
}
