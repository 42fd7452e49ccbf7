namespace GpuBalancer.Pareto.Quality;

/// <summary>The exact hypervolume: sweeps of n log n for two and three objectives, and While, Bradstreet and Barone's recursion for more.</summary>
internal static class Hypervolume
{
    public static double Of(IEnumerable<double[]> points, double[] corner) =>
        Within([.. points.Where(point => point.Zip(corner).All(pair => pair.First < pair.Second))], corner);

    private static double Within(double[][] points, double[] corner) => points.Length == 0 ? 0 : corner.Length switch
    {
        1 => corner[0] - points.Min(point => point[0]),
        2 => Area(points, corner),
        3 => Volume(points, corner),
        _ => Slices(points, corner),
    };

    private static double Area(double[][] points, double[] corner)
    {
        (double ceiling, double area) = (corner[1], 0);
        foreach (double[] point in Fronts.NonDominated(points))
            (area, ceiling) = (area + (corner[0] - point[0]) * (ceiling - point[1]), point[1]);
        return area;
    }

    /// <summary>Rises through the third objective, and keeps the staircase of the other two. Its ends are two sentinels.</summary>
    private static double Volume(double[][] points, double[] corner)
    {
        double[][] steps = [[double.NegativeInfinity, corner[1]], .. points.Order(Fronts.Lexicographic), [corner[0], double.NegativeInfinity]];
        int[] rising = [.. Enumerable.Range(1, points.Length)], next = new int[steps.Length];
        Array.Sort(Array.ConvertAll(rising, step => steps[step][2]), rising);
        RankSet staircase = new(steps.Length);
        staircase.Add(0);
        next[0] = steps.Length - 1;
        double volume = 0;
        foreach (int step in rising)
        {
            (double[] point, int left) = (steps[step], staircase.Below(step));
            (double ceiling, double edge, double area, int right) = (steps[left][1], point[0], 0, next[left]);
            if (ceiling <= point[1])
                continue;
            for (; steps[right][1] >= point[1]; right = next[right])
            {
                (area, edge, ceiling) = (area + (steps[right][0] - edge) * (ceiling - point[1]), steps[right][0], steps[right][1]);
                staircase.Remove(right);
            }

            volume += (area + (steps[right][0] - edge) * (ceiling - point[1])) * (corner[2] - point[2]);
            (next[left], next[step]) = (step, right);
            staircase.Add(step);
        }

        return volume;
    }

    /// <summary>Each point adds, from its last objective up, its own box less what the points below it have of that box.</summary>
    private static double Slices(double[][] points, double[] corner)
    {
        (double[] lid, double volume) = (corner[..^1], 0);
        List<double[]> below = [];
        foreach (double[] point in points.OrderBy(point => point[^1]))
        {
            double[] shadow = point[..^1];
            if (below.Exists(other => Fronts.Covers(other, shadow)))
                continue;
            double box = shadow.Zip(lid, (value, limit) => limit - value).Aggregate((product, side) => product * side);
            volume += (corner[^1] - point[^1]) * (box - Within([.. below.Select(other => other.Zip(shadow, Math.Max).ToArray())], lid));
            below.RemoveAll(other => Fronts.Covers(shadow, other));
            below.Add(shadow);
        }

        return volume;
    }

    /// <summary>A set of small numbers as a tree of 64-bit words. The framework's sorted set has no quick search for a predecessor.</summary>
    private sealed class RankSet(int size)
    {
        private readonly ulong[] words = new ulong[(size + 63) >> 6];
        private readonly RankSet? occupied = size > 64 ? new RankSet((size + 63) >> 6) : null;

        public void Add(int rank)
        {
            words[rank >> 6] |= 1UL << rank;
            occupied?.Add(rank >> 6);
        }

        public void Remove(int rank)
        {
            if ((words[rank >> 6] &= ~(1UL << rank)) == 0)
                occupied?.Remove(rank >> 6);
        }

        /// <summary>The largest member below a number. There must be one.</summary>
        public int Below(int rank)
        {
            ulong near = words[rank >> 6] & ((1UL << rank) - 1);
            int word = near != 0 ? rank >> 6 : occupied!.Below(rank >> 6);
            return (word << 6) + (int)ulong.Log2(near != 0 ? near : words[word]);
        }
    }
}
