namespace GpuBalancer.Pareto;

/// <summary>The best compromise of a front.</summary>
internal static class Knee
{
    /// <summary>
    /// The point with the least sum of objectives, each scaled to the front's range; the first of equals. With two objectives it
    /// is the point that lies farthest below the straight line between the front's ends.
    /// </summary>
    public static int Of(IReadOnlyList<IReadOnlyList<double>> front)
    {
        double[] sums = new double[front.Count];
        for (int objective = 0; objective < front[0].Count; objective++)
        {
            double least = double.MaxValue, most = double.MinValue;
            foreach (IReadOnlyList<double> point in front)
                (least, most) = (Math.Min(least, point[objective]), Math.Max(most, point[objective]));
            for (int point = 0; point < front.Count && most > least; point++)
                sums[point] += (front[point][objective] - least) / (most - least);
        }

        return Array.IndexOf(sums, sums.Min());
    }
}
