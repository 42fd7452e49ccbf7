namespace GpuBalancer.Pareto;

/// <summary>
/// The exact hypervolume: sweeps of n log n for two and three objectives, and While, Bradstreet and Barone's recursion for more.
/// </summary>
internal static class Hypervolume
{
    public static double Of(IEnumerable<double[]> points, double[] corner)
    {
        double[] inside = Array.ConvertAll(corner, Math.BitDecrement);
        return Within([.. points.Where(point => Fronts.Covers(point, inside))], corner);
    }

    private static double Within(double[][] points, double[] corner) => points.Length == 0 ? 0 : corner.Length switch
    {
        1 => corner[0] - points.Min(point => point[0]),
        2 => Area(points, corner),
        3 => Staircase.Climb(points, corner).Sum(step => step.Area * (corner[2] - step.Point[2])),
        _ => Slices(points, corner),
    };

    private static double Area(double[][] points, double[] corner)
    {
        (double ceiling, double area) = (corner[1], 0);
        foreach (double[] point in Fronts.NonDominated(points))
            (area, ceiling) = (area + (corner[0] - point[0]) * (ceiling - point[1]), point[1]);
        return area;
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
}
