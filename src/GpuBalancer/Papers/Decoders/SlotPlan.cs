using System.Numerics;
using System.Runtime.CompilerServices;
using GpuBalancer.Model;

namespace GpuBalancer.Papers;

/// <summary>
/// Gives each task a lane of a few vector registers, as a compiler gives variables registers. A task needs its slot from when its
/// first predecessor is placed until it is placed itself. So it can inherit the slot of any task that must be placed by the time
/// each of its predecessors is. A maximum matching of tasks to heirs gives the fewest slots.
/// </summary>
internal sealed class SlotPlan
{
    private readonly int words;

    /// <summary>Per task, the set of tasks whose slot it could inherit.</summary>
    private readonly ulong[] donors;

    private readonly ulong[] visited;

    public SlotPlan(PrecedenceGraph graph)
    {
        var before = TaskClosure.Before(graph);
        int tasks = graph.Count;
        (words, donors, visited) = (before.Words, new ulong[tasks * before.Words], new ulong[before.Words]);
        (Predecessors, Heirs, Slots) = (new int[tasks][], new int[tasks], new int[tasks]);
        Array.Fill(Heirs, -1);
        foreach (int task in graph.TopologicalOrder)
        {
            int[] all = graph.Predecessors[task];
            Predecessors[task] = Array.FindAll(all, predecessor => !Array.Exists(all, other => before.Contains(other, predecessor)));
            FindDonors(task, before);
            Array.Clear(visited);
            Inherit(task);
        }

        Array.Fill(Slots, -1);
        foreach (int task in graph.TopologicalOrder)
        {
            if (Slots[task] >= 0)
                continue;
            for (int holder = task; holder >= 0; holder = Heirs[holder])
                Slots[holder] = FirstHolders.Count;
            FirstHolders.Add(task);
        }
    }

    /// <summary>Per task, without those that another predecessor implies.</summary>
    public int[][] Predecessors { get; }

    /// <summary>Per task, the task that takes over its slot, or -1.</summary>
    public int[] Heirs { get; }

    public int[] Slots { get; }

    /// <summary>Per slot.</summary>
    public List<int> FirstHolders { get; } = [];

    private void FindDonors(int task, TaskClosure before)
    {
        Span<ulong> common = donors.AsSpan(task * words, words);
        common.Fill(Predecessors[task].Length > 0 ? ulong.MaxValue : 0);
        foreach (int predecessor in Predecessors[task])
        {
            for (int word = 0; word < words; word++)
                common[word] &= before[predecessor][word] | (word == predecessor >> 6 ? 1UL << predecessor : 0);
        }
    }

    /// <summary>An augmenting path: takes a free donor if there is one, and otherwise asks a donor's heir to look elsewhere.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Inherit(int task)
    {
        for (int attempt = 0; attempt < 2; attempt++)
        {
            for (int word = words - 1; word >= 0; word--)
            {
                for (ulong left = donors[task * words + word]; (left &= ~visited[word]) != 0; left &= left - 1)
                {
                    int donor = (word << 6) + BitOperations.TrailingZeroCount(left);
                    visited[word] |= attempt == 0 ? 0 : 1UL << donor;
                    if (Heirs[donor] < 0 || (attempt > 0 && Inherit(Heirs[donor])))
                    {
                        Heirs[donor] = task;
                        return true;
                    }
                }
            }
        }

        return false;
    }
}
