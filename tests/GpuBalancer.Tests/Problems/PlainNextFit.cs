using GpuBalancer.Kernels;
using GpuBalancer.Model;

namespace GpuBalancer.Tests.Problems;

/// <summary>The disassembly paper's decoder, written plainly: each candidate station is timed from its start.</summary>
internal sealed class PlainNextFit(Product product)
{
    /// <summary>The scaled objectives, or null if a part is blocked.</summary>
    public long[]? Evaluate(ushort[] genes)
    {
        (List<List<(int Part, int Direction)>> stations, HashSet<int> gone, long demand) = ([], [], 0);
        for (int position = 0; position < product.Parts; position++)
        {
            (int part, int direction) = (genes[position], genes[product.Parts + position]);
            if (product.Blocking.Blockers[part * ProductTables.Directions + direction] is not int[] blockers
                || !gone.IsSupersetOf(blockers))
            {
                return null;
            }

            gone.Add(part);
            demand += (position + 1L) * product.Demands[part];
            if (stations.Count == 0 || Load([.. stations[^1], (part, direction)]) > product.CycleTime)
                stations.Add([]);
            stations[^1].Add((part, direction));
        }

        return [stations.Count,
            stations.Select(station => product.CycleTime - Load(station)).Sum(idle => idle * idle / ProductTables.SquareDivisor), demand];
    }

    private long Load(List<(int Part, int Direction)> station)
    {
        long load = 0;
        for (int place = 0; place < station.Count; place++)
        {
            ((int part, int direction), (int next, int nextDirection)) = (station[place], station[(place + 1) % station.Count]);
            load += (long)product.Time(part) + product.Scaled(product.Changeovers.Between(part, next))
                + product.Scaled(product.Changeovers.Turn(direction, nextDirection));
        }

        return load;
    }
}
