using GpuBalancer.Model;
using GpuBalancer.Search;

namespace GpuBalancer.Auto;

/// <summary>
/// On a U-line, a task with a list of stations needs either all its predecessors or all its successors by then, and so does each task
/// that must share a station with one of those. This guesses which, to guide a beam.
/// </summary>
internal static class ULineDeadlines
{
    /// <summary>Each passes the deadlines through one more cluster.</summary>
    private const int MostPasses = 6;

    public static int[] Guess(BeamJob plan, FlatRestrictions restrictions, StationBound work, RandomSource random)
    {
        (PrecedenceGraph graph, Balance parent) = (restrictions.Clusters.Precedence, plan.Parent);
        int[] entering = new int[graph.Count], leaving = new int[graph.Count], deadlines = [.. restrictions.Latest];
        bool[] enters = new bool[graph.Count];
        for (int task = 0; task < graph.Count; task++)
        {
            // Without a solution to go by, a task takes the leg on which it has less work to wait for.
            enters[task] = parent.Breaches == 0 || parent.StationOf[task] < plan.Segment.First
                ? parent.PlaceOf[task] == Legs.Entry
                : work.Heads[task] * random.Between(0.8, 1.25) < work.Tails[task];
            entering[task] = leaving[task] = int.MaxValue;
        }

        for (int pass = 0; pass < MostPasses && (pass == 0 || ShareInClusters(restrictions.Clusters, deadlines)); pass++)
        {
            for (int task = 0; task < graph.Count; task++)
            {
                if (deadlines[task] < Math.Min(entering[task], leaving[task]))
                    (enters[task] ? entering : leaving)[task] = deadlines[task];
            }

            for (int rank = 0; rank < graph.Count; rank++)
            {
                Inherit(leaving, graph.TopologicalOrder[rank], graph.Predecessors);
                Inherit(entering, graph.TopologicalOrder[^(rank + 1)], graph.Successors);
            }

            for (int task = 0; task < graph.Count; task++)
                deadlines[task] = Math.Min(entering[task], leaving[task]);
        }

        return deadlines;
    }

    private static void Inherit(int[] deadlines, int task, int[][] waiting)
    {
        foreach (int other in waiting[task])
            deadlines[task] = Math.Min(deadlines[task], deadlines[other]);
    }

    /// <summary>Gives each task the first deadline in its cluster. Returns whether that has changed any.</summary>
    private static bool ShareInClusters(Clusters clusters, int[] deadlines)
    {
        bool hasChanged = false;
        foreach (int[] members in clusters.Members)
        {
            int first = int.MaxValue;
            foreach (int task in members)
                first = Math.Min(first, deadlines[task]);
            foreach (int task in members)
                (hasChanged, deadlines[task]) = (hasChanged || deadlines[task] > first, first);
        }

        return hasChanged;
    }
}
