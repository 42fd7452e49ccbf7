using System.Collections;
using GpuBalancer.Model;

namespace GpuBalancer.Formats;

/// <summary>Drops arcs that two others imply. The same orders are allowed without them.</summary>
internal static class DirectArcs
{
    /// <summary>Of arcs with a cycle only the cycle is kept, for the message about it.</summary>
    public static List<Arc> Of(List<Arc> arcs, int tasks)
    {
        (BitArray[] successors, BitArray[] inTwoSteps) = (Sets(tasks), Sets(tasks));
        foreach (Arc arc in arcs)
            successors[arc.Before][arc.After] = true;
        foreach (Arc arc in arcs)
        {
            // With all indirect links given, an indirect successor leads to nothing new.
            if (!inTwoSteps[arc.Before][arc.After])
                inTwoSteps[arc.Before].Or(successors[arc.After]);
        }

        List<Arc> direct = arcs.FindAll(arc => !inTwoSteps[arc.Before][arc.After]);

        // Around a cycle, arcs imply each other. There is none if every arc keeps the order of the direct ones.
        int[] places = new int[tasks];
        foreach ((int place, int task) in Graph(direct, tasks).TopologicalOrder.Index())
            places[task] = place;
        if (arcs.TrueForAll(arc => places[arc.Before] < places[arc.After]) || Graph(arcs, tasks).FindCycle() is not List<int> cycle)
            return direct;
        HashSet<(int, int)> onCycle = [.. cycle.Zip(cycle.Skip(1))];
        return arcs.FindAll(arc => onCycle.Contains((arc.Before, arc.After)));
    }

    private static BitArray[] Sets(int tasks) => [.. Enumerable.Range(0, tasks).Select(_ => new BitArray(tasks))];

    private static PrecedenceGraph Graph(List<Arc> arcs, int tasks) => new(tasks, arcs.Select(arc => (arc.Before, arc.After)));
}
