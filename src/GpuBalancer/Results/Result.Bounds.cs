namespace GpuBalancer;

// The members of the result that tell how far it may be from the best.
public sealed partial class Result
{
    /// <summary>Values within this factor of each other differ only by floating-point error.</summary>
    internal const double Noise = 1 + 1e-12;

    private readonly double[][]? frontBound;

    /// <summary>
    /// A bound for the whole front: every solution of the line is at least as large, in all objectives, as one of these points. A front
    /// that is proven to be whole is its own bound. Null without <see cref="Bounds"/>.
    /// </summary>
    public IReadOnlyList<IReadOnlyList<double>>? FrontBound => frontBound;

    /// <summary>
    /// For each objective, a value that no solution can beat if it is as good as this one in all the others. Null without bounds.
    /// </summary>
    public IReadOnlyList<double>? BoundsAt(Solution solution) => LeastValues(solution);

    /// <summary>For each objective, how far a solution may be from the best: (value - bound) / value. Null without bounds.</summary>
    public IReadOnlyList<double>? GapsAt(Solution solution)
    {
        double[]? gaps = LeastValues(solution);
        for (int objective = 0; objective < gaps?.Length; objective++)
            gaps[objective] = solution.Objectives[objective] is > 0 and double value ? (value - gaps[objective]) / value : 0;
        return gaps;
    }

    /// <summary>Whether the bound allows a solution, as it must.</summary>
    internal bool Allows(Solution solution) =>
        frontBound is null || Array.Exists(frontBound, point => IsAtMost(point, [.. solution.Objectives], except: -1));

    private double[]? LeastValues(Solution solution)
    {
        ArgumentNullException.ThrowIfNull(solution);
        if (frontBound is null)
            return null;
        (double[] values, double[] least) = (new double[solution.Objectives.Count], new double[solution.Objectives.Count]);
        for (int objective = 0; objective < values.Length; objective++)
            least[objective] = values[objective] = solution.Objectives[objective];
        foreach (double[] point in solution.Proven ? [] : frontBound)
        {
            for (int objective = 0; objective < least.Length; objective++)
            {
                if (point[objective] < least[objective] && IsAtMost(point, values, objective))
                    least[objective] = point[objective];
            }
        }

        return least;
    }

    private static bool IsAtMost(double[] point, double[] values, int except)
    {
        for (int objective = 0; objective < point.Length; objective++)
        {
            if (objective != except && point[objective] > values[objective] * Noise)
                return false;
        }

        return true;
    }

    /// <summary>The bound for the whole front may know more about its ends than the bounds on each objective do.</summary>
    private static double[] Raised(double[] bounds, double[][] points)
    {
        double[] raised = new double[bounds.Length];
        for (int objective = 0; objective < raised.Length; objective++)
        {
            double least = double.MaxValue;
            foreach (double[] point in points)
                least = Math.Min(least, point[objective]);
            raised[objective] = Math.Max(bounds[objective], least);
        }

        return raised;
    }
}
