using GpuBalancer.Kernels.Equipped;
using GpuBalancer.Problems.Equipped;

namespace GpuBalancer.Tests.Problems;

/// <summary>The true front of a tiny line: every order, every set of cuts and all equipment, judged by the plain evaluator.</summary>
internal static class Enumeration
{
    public static string Front(EquippedInstance instance)
    {
        EquippedLine line = instance.Line;
        HashSet<(double, double)> points = [];
        foreach (int[] order in Orders(instance, []))
            Build(order, 0, []);
        List<(double First, double Second)> front = [];
        foreach ((double, double Second) point in points.Order())
            front.AddRange(front.Count == 0 || point.Second < front[^1].Second ? [point] : []);
        return string.Join("; ", front.Select(point => Samples.Point(new[] { point.First, point.Second }[..instance.Objectives.Count])));

        void Build(int[] order, int start, List<Station> stations)
        {
            bool isFixed = instance.Pace.Goal == Goal.CycleTime;
            if (isFixed ? stations.Count == instance.Pace.Stations : start == order.Length)
            {
                if (start == order.Length && instance.Verify(stations).Solution?.Objectives is IReadOnlyList<double> point)
                    points.Add((point[0], point[^1]));
                return;
            }

            for (int end = isFixed ? start : start + 1; end <= order.Length; end++)
            {
                for (int option = 0; option < line.Options.Length; option++)
                {
                    if (order[start..end].Sum(task => (long)line.Options[option].Times[task]) <= line.Layout.MaxCycleTime)
                        Build(order, end, [.. stations, line.ToStation(option, order.AsSpan(start..end))]);
                }
            }
        }
    }

    private static IEnumerable<int[]> Orders(Instance instance, int[] start) => start.Length == instance.TaskCount
        ? [start]
        : Enumerable.Range(0, instance.TaskCount)
            .Where(task => !start.Contains(task) && instance.Graph.Predecessors[task].All(start.Contains))
            .SelectMany(task => Orders(instance, [.. start, task]));
}
