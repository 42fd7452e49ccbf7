using System.Runtime.CompilerServices;
using GpuBalancer.Kernels;
using GpuBalancer.Search;

namespace GpuBalancer.Auto;

/// <summary>
/// The least load of every station that can follow a set of placed tasks, each in its best order. It is Held and Karp's programme on the
/// lattice, where an edge stands for both the set so far and its last task.
/// </summary>
internal sealed class StationSequencer(SingleMannedLine line, SetLattice lattice, int cycleTime)
{
    private const int None = -1;

    // By edge: the least path to it, the edge before it on that path, and the next live edge into the same set.
    private readonly int[] paths = new int[lattice.Tasks.Length], previous = new int[lattice.Tasks.Length],
        siblings = new int[lattice.Tasks.Length];

    // By set: its newest live edge.
    private readonly int[] newest = [.. Enumerable.Repeat(None, lattice.Count)];
    private readonly List<int> reached = [];

    public long Work { get; private set; }

    /// <summary>Calls back with (set, load) for each station within the cycle time; for one set maybe several times.</summary>
    public void Enumerate(int start, int option, Action<int, int> found) =>
        Explore(start, line.Options[option], (set, load, _) => found(set, load));

    /// <summary>The best order of the tasks between two sets.</summary>
    public List<ushort> Sequence(int start, int end, int option)
    {
        (List<ushort> best, int least) = ([], int.MaxValue);
        Explore(start, line.Options[option], (set, load, edge) =>
        {
            if (set != end || load >= least)
                return;
            for ((best, least) = ([], load); edge != None; edge = previous[edge])
                best.Insert(0, (ushort)lattice.Tasks[edge]);
        });
        return best;
    }

    private void Explore(int start, StationOption option, Action<int, int, int> found)
    {
        // Only the return setup depends on the first task. Without setups all first tasks start together.
        int from = lattice.FirstEdges[start], to = lattice.FirstEdges[start + 1], together = option.Setups is null ? to - from : 1;
        for (int first = from; first < to; first += together)
        {
            for (int edge = first; edge < first + together; edge++)
                Reach(edge, option.Times[lattice.Tasks[edge]], None);
            Spread(option, lattice.Tasks[first], found);
        }
    }

    /// <summary>Sets are reached by size, so each is complete when its turn comes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Spread(StationOption option, int firstTask, Action<int, int, int> found)
    {
        for (int index = 0; index < reached.Count; index++)
        {
            int set = reached[index];
            (int load, int last) = Cheapest(set, option.Setups, firstTask);
            if (load <= cycleTime)
                found(set, load, last);
            for (int edge = lattice.FirstEdges[set]; edge < lattice.FirstEdges[set + 1]; edge++)
            {
                (int path, int before) = Cheapest(set, option.Setups, lattice.Tasks[edge]);
                Reach(edge, path + option.Times[lattice.Tasks[edge]], before);
                Work += 6;
            }

            newest[set] = None;
        }

        reached.Clear();
    }

    /// <summary>The least path into a set plus the setup to a task, and the edge that gives it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (int Path, int Edge) Cheapest(int set, int[]? setups, int task)
    {
        (int least, int best) = (LineTables.Impossible, None);
        for (int edge = newest[set]; edge != None; edge = siblings[edge])
        {
            int path = paths[edge] + (setups?[lattice.Tasks[edge] * line.Graph.Count + task] ?? 0);
            (least, best) = path < least ? (path, edge) : (least, best);
        }

        return (least, best);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Reach(int edge, int path, int before)
    {
        int set = lattice.Targets[edge];
        if (path > cycleTime)
            return;
        if (newest[set] == None)
            reached.Add(set);
        (paths[edge], previous[edge], siblings[edge], newest[set]) = (path, before, newest[set], edge);
    }
}
