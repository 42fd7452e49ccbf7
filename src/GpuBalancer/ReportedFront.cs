using GpuBalancer.Checking;
using GpuBalancer.Devices;
using GpuBalancer.Model;
using GpuBalancer.Pareto;

namespace GpuBalancer;

/// <summary>Ends every run: the plain evaluator confirms each solution, and the front is filtered on what is reported.</summary>
internal static class ReportedFront
{
    /// <summary>A front with more tasks than this, over all its solutions, keeps them in their compact form.</summary>
    private const int MostTasksKept = 100_000;

    /// <summary>By rising objectives. Of equal solutions the first is kept.</summary>
    public static List<Solution> Of(Instance instance, IReadOnlyList<Balance> candidates, Func<long[], bool> isProven, HostDevice host)
    {
        bool keepsStations = (long)candidates.Count * instance.TaskCount <= MostTasksKept;
        var solutions = new Solution[candidates.Count];
        host.ForEach(solutions.Length, index =>
        {
            Balance candidate = candidates[index];
            solutions[index] = new Solution(
                instance, Confirm(instance, candidate), keepsStations ? null : candidate)
            { Proven = isProven(candidate.Objectives) };
        });
        return NonDominated(solutions);
    }

    public static int KneeOf(List<Solution> solutions) => Knee.Of(solutions.ConvertAll(solution => solution.Objectives));

    /// <summary>A front that is proven to be whole is its own bound.</summary>
    public static double[][] PointsOf(List<Solution> solutions) => [.. solutions.ConvertAll(solution => solution.Objectives.ToArray())];

    public static double[][]? InUnits(Instance instance, long[][]? points) =>
        points is null ? null : Array.ConvertAll(points, point => instance.ToUnits(point));

    private static Evaluation Confirm(Instance instance, Balance candidate)
    {
        Evaluation evaluation = instance.Evaluate(candidate);
        if (evaluation.Faults.Count == 0 && candidate.Objectives.SequenceEqual(evaluation.Objectives))
            return evaluation;
        string fault = evaluation.Faults.Count > 0 ? evaluation.Faults[0] : "its objectives differ";
        throw new InvalidOperationException($"The plain evaluator rejects a solution of the search: {fault}.");
    }

    /// <summary>A search compares rounded objectives, and so can keep a solution that another dominates.</summary>
    private static List<Solution> NonDominated(Solution[] solutions)
    {
        double[][] points = Array.ConvertAll(solutions, solution => solution.Objectives.ToArray());
        int[] order = new int[points.Length];
        for (int index = 0; index < order.Length; index++)
            order[index] = index;
        Array.Sort(order, (first, second) =>
            points[first].AsSpan().SequenceCompareTo(points[second]) is not 0 and int sign ? sign : first - second);

        List<int> kept = [];
        foreach (int index in order)
        {
            if (IsCovered(points[index]))
                continue;
            // Noise can put a solution just before one that dominates it.
            while (kept.Count > 0 && Covers(points[index], points[kept[^1]]))
                kept.RemoveAt(kept.Count - 1);
            kept.Add(index);
        }

        return kept.ConvertAll(index => solutions[index]);

        // With two objectives the last one kept is the best in the second.
        bool IsCovered(double[] point) => point.Length <= 2
            ? kept.Count > 0 && Covers(points[kept[^1]], point)
            : kept.Exists(other => Covers(points[other], point));
    }

    private static bool Covers(double[] point, double[] other)
    {
        for (int objective = point.Length - 1; objective >= 0; objective--)
        {
            if (point[objective] > other[objective] * Result.Noise)
                return false;
        }

        return true;
    }
}
