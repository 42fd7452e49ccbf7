using GpuBalancer.Model;
using GpuBalancer.Search;
using static GpuBalancer.Auto.StationBound;

namespace GpuBalancer.Auto;

/// <summary>
/// Lower bounds from restrictions: a cluster is one long task, and its stations are a window that its work must fit into.
/// </summary>
/// <param name="restrictions">The line's.</param>
/// <param name="times">By cluster, its least time.</param>
internal sealed class WindowBound(FlatRestrictions restrictions, int[] times)
{
    private readonly Clusters clusters = restrictions.Clusters;
    private readonly (int Station, long Work)[] dueBy = Cumulated(restrictions.Clusters, restrictions.Latest, times, sign: 1);
    private readonly (int Station, long Work)[] releasedAt = Cumulated(restrictions.Clusters, restrictions.Earliest, times, sign: -1);

    public int LongestCluster { get; } = times.Max();

    /// <summary>Null if the sum of the times would overflow, which takes a cluster that nothing can do.</summary>
    private StationBound? Packing { get; } = times.Sum(time => (long)time) < int.MaxValue ? new(restrictions.Clusters.Graph, times) : null;

    public int WorkingStations(int cycleTime) => Packing?.At(cycleTime) ?? (LongestCluster > cycleTime ? StationBound.Unreachable : 0);

    /// <summary>With the empty ones.</summary>
    public int AllStations(int cycleTime)
    {
        if (LongestCluster > cycleTime || Array.Exists(dueBy, window => window.Work > (window.Station + 1L) * cycleTime))
            return StationBound.Unreachable;
        long stations = releasedAt.Max(window => window.Station + Math.Max(1, Ceiling(window.Work, cycleTime)));
        for (int cluster = 0; Packing is not null && cluster < times.Length; cluster++)
        {
            int task = clusters.Members[cluster][0];
            long first = clusters.Nearest(
                cluster, (int)Math.Max(restrictions.Earliest[task], Ceiling(Packing.Heads[cluster], cycleTime) - 1), step: 1);
            stations = first > restrictions.Latest[task]
                ? StationBound.Unreachable
                : Math.Max(stations, first + Ceiling(Packing.Tails[cluster], cycleTime));
        }

        return (int)Math.Min(stations, StationBound.Unreachable);
    }

    /// <summary>For a line of so many stations, at each of which so many work side by side.</summary>
    public long LeastCycleTime(int stations, int workplaces) => Math.Max(
        Ceiling(LongestCluster, workplaces),
        dueBy.Select(window => Ceiling(window.Work, workplaces * (window.Station + 1L)))
            .Concat(releasedAt.Select(window => Ceiling(window.Work, workplaces * ((long)stations - window.Station)))).Max());

    /// <summary>For each station that bounds a cluster, the work of all that it or a tighter one bounds.</summary>
    private static (int, long)[] Cumulated(Clusters clusters, int[] bounds, int[] times, int sign)
    {
        long work = 0;
        return [.. times.Index().GroupBy(cluster => bounds[clusters.Members[cluster.Index][0]], cluster => (long)cluster.Item)
            .OrderBy(window => sign * window.Key).Select(window => (window.Key, work += window.Sum()))];
    }
}
