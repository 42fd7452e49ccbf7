using System.Runtime.CompilerServices;

namespace GpuBalancer.Kernels;

/// <summary>
/// Restrictions for the beam search of a U-line, whose nodes are the tasks on each leg. Tasks that must share a station may stand on
/// different legs, so no arcs can chain them. Instead a cluster is begun only when all of it is ready, or waits for nothing else.
/// </summary>
/// <param name="tables">The line's, with no task in the role of a leader or a follower.</param>
/// <param name="tasks">Their number.</param>
/// <param name="mates">By task, a list of the others in its cluster.</param>
/// <param name="waits">[node]: how many of the nodes that it waits for belong to its cluster.</param>
/// <param name="weights">[task]: numbers that add up to 0 over a cluster, and hardly ever over a part of one.</param>
internal readonly struct ULineRestrictions(RestrictionTables tables, int tasks, int mates, int waits, int weights) : ILoadRestrictions
{
    public static bool Exist => true;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Refuses<TMemory>(TMemory memory, in OpenLoad load, int task, int room) where TMemory : struct, IKernelMemory =>
        IsNamed(memory, task) && !Follows(memory, load, task) && !Admits(memory, load, task, room) ? -1 : 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Urgency<TMemory>(TMemory memory, in OpenLoad load, int task) where TMemory : struct, IKernelMemory =>
        Follows(memory, load, task) ? ILoadRestrictions.Follows : IsDue(memory, load, task) ? ILoadRestrictions.Due : 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Opens<TMemory>(TMemory memory, int task) where TMemory : struct, IKernelMemory => memory.Table(weights + task);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsNamed<TMemory>(TMemory memory, int task) where TMemory : struct, IKernelMemory => tables.IsNamed(memory, task);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsDue<TMemory>(TMemory memory, in OpenLoad load, int task) where TMemory : struct, IKernelMemory =>
        tables.IsDue(memory, load, task);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Follows<TMemory>(TMemory memory, in OpenLoad load, int task) where TMemory : struct, IKernelMemory =>
        HoldsAny(memory, load, mates + task);

    /// <summary>Whether a load has a task of a list.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool HoldsAny<TMemory>(TMemory memory, in OpenLoad load, int list) where TMemory : struct, IKernelMemory
    {
        for (int entry = memory.Table(list); entry < memory.Table(list + 1); entry++)
        {
            for (int index = 0; index < load.Count; index++)
            {
                if (memory[load.Tasks + index * load.Stride] % tasks == memory.Table(entry))
                    return true;
            }
        }

        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Admits<TMemory>(TMemory memory, in OpenLoad load, int task, int room) where TMemory : struct, IKernelMemory
    {
        for (int entry = memory.Table(mates + task); entry < memory.Table(mates + task + 1); entry++)
        {
            int mate = memory.Table(entry);
            if (!IsNearlyReady(memory, load, mate) && !IsNearlyReady(memory, load, mate + tasks))
                return false;
        }

        return memory.Table(tables.ClusterTimes + load.Row + task) <= room && tables.Distance(memory, task, load.Station) == 0
            && !HoldsAny(memory, load, tables.Shunned + task);
    }

    /// <summary>Built from the end, each leg waits along the other's arcs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsNearlyReady<TMemory>(TMemory memory, in OpenLoad load, int node) where TMemory : struct, IKernelMemory =>
        (uint)memory[load.Cells + node] <= memory.Table(waits + (node + load.Backward * tasks) % (2 * tasks));
}
