using MathNet.Numerics.Distributions;

namespace GpuBalancer.Papers;

/// <summary>A plain solution of a line that is being generated: the graph's order, cut into stations.</summary>
internal static class HiddenLine
{
    /// <summary>The tasks of each station.</summary>
    /// <param name="line">It has its station count or its cycle time, and its deviations.</param>
    /// <param name="graph">Gives the order and the times.</param>
    /// <param name="forward">The longest forward setup, in hundredths.</param>
    /// <param name="backward">Likewise.</param>
    public static List<int[]> Stations(InstanceBuilder line, TaskGraph graph, int forward, int backward) =>
        line.Settings.Stations is int count ? OfEqualWork(graph, count) : WithinCycleTime(line, graph, forward / 100.0, backward / 100.0);

    /// <summary>The least cycle time at which every task fits a station of its own, with its fastest robot or worker.</summary>
    public static double LeastCycleTime(Instance line) => Enumerable.Range(0, line.TaskCount).Max(task =>
    {
        int[][] models = line.Times[task];
        int time = Enumerable.Range(0, models[0].Length).Min(way => models.Max(model => model[way]));
        return (line.LoadScale.ToUnits(time) + (line.Variability?.Margin([task]) ?? 0)) / line.MaxCopies;
    });

    private static List<int[]> OfEqualWork(TaskGraph graph, int count)
    {
        (double total, double done) = (Math.Max(graph.Times.Sum(), 1e-9), 0);
        ILookup<int, int> stations = graph.Precedence.TopologicalOrder.ToLookup(
            task => Math.Min(count - 1, (int)(count * ((done += graph.Times[task]) - graph.Times[task] / 2) / total)));
        return [.. Enumerable.Range(0, count).Select(station => stations[station].ToArray())];
    }

    /// <summary>Every setup counts as the longest.</summary>
    private static List<int[]> WithinCycleTime(InstanceBuilder line, TaskGraph graph, double forward, double backward)
    {
        // A hair short, since a load with a margin is rounded up.
        double room = 0.999 * (double)line.Settings.CycleTime!.Value - backward;
        double quantile = line.Settings.ServiceLevel is >= 0.5m and < 1 and decimal level ? Normal.InvCDF(0, 1, (double)level) : 0;
        (List<List<int>> stations, double work, double variance) = ([], 0, 0);
        foreach (int task in graph.Precedence.TopologicalOrder)
        {
            double deviation = (double)(line.Tasks[task].Deviation ?? 0), own = deviation * deviation;
            (work, variance) = (work + forward + graph.Times[task], variance + own);
            if (stations.Count == 0 || work + quantile * Math.Sqrt(variance) > room)
            {
                stations.Add([]);
                (work, variance) = (graph.Times[task], own);
            }

            stations[^1].Add(task);
        }

        return stations.ConvertAll(station => station.ToArray());
    }
}
