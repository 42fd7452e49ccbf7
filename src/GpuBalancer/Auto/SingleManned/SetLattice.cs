using System.Runtime.CompilerServices;
using GpuBalancer.Model;

namespace GpuBalancer.Auto;

/// <summary>
/// Every set of tasks that can be the start of a line, from the empty set (0) to the full one (last), by size. An edge adds one task.
/// Narrow graphs of a few dozen tasks have only some thousands of them.
/// </summary>
internal sealed class SetLattice
{
    private SetLattice(long[] sets, int[] firstEdges, int[] tasks, int[] targets) =>
        (Sets, FirstEdges, Tasks, Targets) = (sets, firstEdges, tasks, targets);

    /// <summary>The tasks of each, as bits.</summary>
    public long[] Sets { get; }

    public int Count => FirstEdges.Length - 1;

    /// <summary>Set s has the edges from [s] up to [s + 1].</summary>
    public int[] FirstEdges { get; }

    /// <summary>By edge.</summary>
    public int[] Tasks { get; }

    /// <summary>By edge.</summary>
    public int[] Targets { get; }

    /// <summary>Null if there are more sets than that, or more than 64 tasks.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static SetLattice? Of(PrecedenceGraph graph, int mostSets)
    {
        if (graph.Count > 64)
            return null;
        long[] needs = Array.ConvertAll(graph.Predecessors, LoadRules.SetOf);
        List<long> sets = [0];
        Dictionary<long, int> indices = new() { [0] = 0 };
        List<int> firstEdges = [], tasks = [], targets = [];
        for (int index = 0; index < sets.Count; index++)
        {
            if (sets.Count > mostSets)
                return null;
            firstEdges.Add(tasks.Count);
            for (int task = 0; task < needs.Length; task++)
            {
                long larger = sets[index] | (1L << task);
                if (larger == sets[index] || (needs[task] & ~sets[index]) != 0)
                    continue;
                if (indices.TryAdd(larger, sets.Count))
                    sets.Add(larger);
                tasks.Add(task);
                targets.Add(indices[larger]);
            }
        }

        return new SetLattice([.. sets], [.. firstEdges, tasks.Count], [.. tasks], [.. targets]);
    }
}
