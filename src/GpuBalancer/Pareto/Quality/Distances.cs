namespace GpuBalancer.Pareto.Quality;

/// <summary>The indicators that compare each point of one front with the points of another.</summary>
internal static class Distances
{
    public static double Igd(double[][] front, double[][] reference) => reference.Average(target => Nearest(front, target, double.NegativeInfinity));

    public static double IgdPlus(double[][] front, double[][] reference) => reference.Average(target => Nearest(front, target, 0));

    public static double EpsilonAdditive(double[][] front, double[][] reference) => Epsilon(front, reference, (value, target) => value - target);

    /// <summary>Negative values are maximised ones with their sign turned, so their ratio is inverted.</summary>
    public static double? EpsilonMultiplicative(double[][] front, double[][] reference)
    {
        double[][] all = [.. front, .. reference];
        if (Enumerable.Range(0, all[0].Length).Any(objective => all.Any(point => point[objective] < 0) && all.Any(point => point[objective] > 0)))
            return null;
        double epsilon = Epsilon(front, reference, (value, target) => value == target ? 1 : Math.Abs(value < 0 || target < 0 ? target / value : value / target));
        return double.IsFinite(epsilon) ? epsilon : null;
    }

    public static double Coverage(double[][] front, double[][] other) => other.Average(target => Array.Exists(front, point => Fronts.Covers(point, target)) ? 1 : 0);

    /// <summary>The cobot paper's expression 16, for two objectives.</summary>
    public static double Spread(double[][] front, double[][] reference)
    {
        (double[][] points, double[][] targets) = (Fronts.NonDominated(front), Fronts.NonDominated(reference));
        double[] gaps = [.. points.Zip(points[1..], Between)];
        double ends = Between(points[0], targets[0]) + Between(points[^1], targets[^1]), mean = gaps.DefaultIfEmpty().Average();
        return ends + gaps.Sum() is > 0 and double whole ? (ends + gaps.Sum(gap => Math.Abs(gap - mean))) / whole : 0;

        static double Between(double[] first, double[] second) => double.Hypot(first[0] - second[0], first[1] - second[1]);
    }

    private static double Nearest(double[][] front, double[] target, double floor)
    {
        double least = double.PositiveInfinity;
        foreach (double[] point in front)
        {
            double sum = 0;
            for (int objective = 0; objective < target.Length; objective++)
            {
                double difference = Math.Max(point[objective] - target[objective], floor);
                sum += difference * difference;
            }

            least = Math.Min(least, sum);
        }

        return Math.Sqrt(least);
    }

    private static double Epsilon(double[][] front, double[][] reference, Func<double, double, double> excess)
    {
        double epsilon = double.NegativeInfinity;
        foreach (double[] target in reference)
        {
            double least = double.PositiveInfinity;
            for (int point = 0; point < front.Length && least > epsilon; point++)
            {
                double worst = double.NegativeInfinity;
                for (int objective = 0; objective < target.Length; objective++)
                    worst = Math.Max(worst, excess(front[point][objective], target[objective]));
                least = Math.Min(least, worst);
            }

            epsilon = Math.Max(epsilon, least);
        }

        return epsilon;
    }
}
