namespace GpuBalancer.Pareto;

/// <summary>Dominance among points in users' units.</summary>
internal static class Fronts
{
    public static Comparer<double[]> Lexicographic { get; } =
        Comparer<double[]>.Create((first, second) => first.AsSpan().SequenceCompareTo(second));

    public static bool Covers(double[] point, double[] other)
    {
        for (int objective = 0; objective < point.Length; objective++)
        {
            if (point[objective] > other[objective])
                return false;
        }

        return true;
    }

    /// <summary>In lexicographic order. Sorting by the first objective alone does nearly all of it, several times as fast.</summary>
    public static double[][] Sorted(IEnumerable<double[]> points)
    {
        double[][] sorted = [.. points];
        double[] firsts = Array.ConvertAll(sorted, point => point[0]);
        Array.Sort(firsts, sorted);
        for (int start = 0, end = 1; start < sorted.Length; start = end++)
        {
            while (end < sorted.Length && firsts[end] == firsts[start])
                end++;
            Array.Sort(sorted, start, end - start, Lexicographic);
        }

        return sorted;
    }

    /// <summary>Each once, in lexicographic order.</summary>
    public static double[][] NonDominated(IEnumerable<double[]> points)
    {
        double[][] sorted = Sorted(points);
        if (sorted is [{ Length: 3 }, ..])
            return Sorted(Staircase.Climb(sorted, [double.PositiveInfinity, double.PositiveInfinity]).Select(step => step.Point));

        List<double[]> front = [];
        foreach (double[] point in sorted)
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
