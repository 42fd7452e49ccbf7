namespace GpuBalancer.Pareto.Quality;

/// <summary>Dominance among points in users' units.</summary>
internal static class Fronts
{
    public static Comparer<double[]> Lexicographic { get; } = Comparer<double[]>.Create((first, second) => first.AsSpan().SequenceCompareTo(second));

    public static bool Covers(double[] point, double[] other)
    {
        for (int objective = 0; objective < point.Length; objective++)
        {
            if (point[objective] > other[objective])
                return false;
        }

        return true;
    }

    /// <summary>Each once, in lexicographic order.</summary>
    public static double[][] NonDominated(IEnumerable<double[]> points)
    {
        List<double[]> front = [];
        foreach (double[] point in points.Order(Lexicographic))
        {
            // With two objectives only the last point kept can cover a later one.
            int rival = front.Count - 1, oldest = point.Length <= 2 ? Math.Max(rival, 0) : 0;
            while (rival >= oldest && !Covers(front[rival], point))
                rival--;
            if (rival < oldest)
                front.Add(point);
        }

        return [.. front];
    }
}
