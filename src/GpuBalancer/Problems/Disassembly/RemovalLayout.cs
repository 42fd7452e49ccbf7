using GpuBalancer.Kernels.Disassembly;
using GpuBalancer.Lines;

namespace GpuBalancer.Problems.Disassembly;

/// <summary>Disassembly stations. A place is a direction, and there is no equipment to choose.</summary>
internal sealed class RemovalLayout(DisassemblyInstance instance) : IStationLayout
{
    private readonly int[][] directions = [.. instance.Blocking.Blockers.Chunk(ProductTables.Directions)
        .Select(ways => ways.Index().Where(way => way.Item is not null).Select(way => way.Index).ToArray())];

    public int Workplaces => 1;

    public int MostStations => instance.TaskCount;

    public ReadOnlySpan<int> PlacesOf(int task) => directions[task];

    public int[] BlockersOf(int task, int place) => instance.Blocking.Blockers[task * ProductTables.Directions + place]!;

    public bool Fits(Arrangement line, int station, long limit)
    {
        ((ProductTables at, int[] tables), List<int> parts, long load) = (instance.Flat, line.Tasks[station], 0);
        for (int position = 0; position < parts.Count; position++)
        {
            (int part, int next) = (parts[position], parts[(position + 1) % parts.Count]);
            load += (long)tables[at.Times + part] + tables[at.Changes + part * at.Parts + next]
                + tables[at.Turns + (line.PlaceOf[part] ^ line.PlaceOf[next])];
        }

        return load <= limit;
    }

    public bool FitOneStation(IEnumerable<int> tasks) => tasks.Sum(part => (long)instance.Time(part)) <= instance.CycleTime;

    public IEnumerable<(int Equipment, IReadOnlyList<AssignedTask> Tasks)> WorkplacesOf(Station station) => [(0, station.Tasks)];

    public int PlaceOf(AssignedTask task, int workplace) => Math.Max(0, Array.IndexOf(Blocking.Names, task.Direction));
}
