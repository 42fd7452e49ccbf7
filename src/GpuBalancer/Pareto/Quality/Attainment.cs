namespace GpuBalancer.Pareto;

/// <summary>The empirical attainment function of several runs' fronts.</summary>
internal static class Attainment
{
    /// <summary>How many runs a percentage asks for. In decimals, because 25 x 0.28 is above 7 in doubles.</summary>
    public static int Level(double percentile, int runs) => percentile is >= 0 and <= 100
        ? Math.Max(1, (int)Math.Ceiling(Math.Round((decimal)percentile * runs / 100, 9)))
        : throw new InputException("a percentile is out of range. Give 0 to 100.");

    public static double At(double[][][] runs, double[] point) =>
        runs.Average(run => Array.Exists(run, other => Fronts.Covers(other, point)) ? 1 : 0);

    /// <summary>The least points that at least this many runs attain, in lexicographic order.</summary>
    public static double[][] Surface(double[][][] runs, int level)
    {
        (int Run, double[] Point)[] points = [.. runs.SelectMany((run, index) => run.Select(point => (index, point)))];
        return Fronts.NonDominated(Corners(points, runs.Length, level));
    }

    /// <summary>Each corner of either group's surfaces, with how much more often the first group attains it.</summary>
    public static IEnumerable<(double[] Point, double Difference)> Differences(double[][][] first, double[][][] second) =>
        new[] { first, second }.SelectMany(runs => Enumerable.Range(1, runs.Length).SelectMany(level => Surface(runs, level)))
            .ToHashSet(EqualityComparer<double[]>.Create(
                (one, other) => one.AsSpan().SequenceEqual(other), point => HashCode.Combine(point[0], point[^1])))
            .Order(Fronts.Lexicographic).Select(point => (point, At(first, point) - At(second, point)));

    private static IEnumerable<double[]> Corners((int Run, double[] Point)[] points, int runs, int level) => points[0].Point.Length switch
    {
        1 => Staircase(Array.ConvertAll(points, entry => (entry.Run, new[] { 0, entry.Point[0] })), runs, level)
            .Select(point => point[1..]),
        2 => Staircase(points, runs, level),
        _ => points.Select(entry => entry.Point[^1]).Distinct().SelectMany(height =>
            Corners([.. points.Where(entry => entry.Point[^1] <= height).Select(entry => (entry.Run, entry.Point[..^1]))], runs, level)
                .Select(point => (double[])[.. point, height])),
    };

    /// <summary>Along the first objective, the surface is the level-th least of the runs' best second objectives so far.</summary>
    private static IEnumerable<double[]> Staircase((int Run, double[] Point)[] points, int runs, int level)
    {
        double[] best = [.. Enumerable.Repeat(double.PositiveInfinity, runs)], sorted = [.. best];
        foreach ((int run, double[] point) in points.OrderBy(entry => entry.Point, Fronts.Lexicographic)
            .Where(entry => entry.Point[1] < best[entry.Run]))
        {
            (double before, int place) = (sorted[level - 1], Array.IndexOf(sorted, best[run]));
            for (; place > 0 && sorted[place - 1] > point[1]; place--)
                sorted[place] = sorted[place - 1];
            sorted[place] = best[run] = point[1];
            if (sorted[level - 1] < before)
                yield return [point[0], sorted[level - 1]];
        }
    }
}
