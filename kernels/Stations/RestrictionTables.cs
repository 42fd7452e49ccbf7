using System.Runtime.CompilerServices;

namespace GpuBalancer.Kernels;

/// <summary>The table offsets of a line's zoning, and of the stations that its tasks may take.</summary>
internal struct RestrictionTables : IRestrictions, ILoadRestrictions
{
    /// <summary>
    /// The bits of <see cref="Roles"/>: whether a task has a predecessor in its cluster, a successor, or any restriction.
    /// </summary>
    public const int HasLeader = 1, HasFollower = 2, Named = 4;

    /// <summary>Tasks that must share a station count as at most this far apart, so that the sum over all pairs cannot overflow.</summary>
    public const int Farthest = 255;

    /// <summary>By task, a list of the first and the last station of each range that it may take, as far as precedence shows.</summary>
    public int Allowed;

    /// <summary>By task, a list of the tasks that must share its station, and of the complements of those that must not.</summary>
    public int Partners;

    /// <summary>By task, a list of the tasks that must not share a station with its cluster.</summary>
    public int Shunned;

    /// <summary>[task].</summary>
    public int Roles;

    /// <summary>[task x 2]: its last station; and then the complement of its first, which is its last when building from the end.</summary>
    public int Deadlines;

    /// <summary>[option x tasks + task]: the least time that its cluster takes.</summary>
    public int ClusterTimes;

    /// <summary>A list of the tasks that have a role.</summary>
    public int NamedTasks;

    public static bool Exist => true;

    public int NamedCount { get; set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly int NamedTask<TMemory>(TMemory memory, int index) where TMemory : struct, IKernelMemory =>
        memory.Table(NamedTasks + index);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly int Distance<TMemory>(TMemory memory, int task, int station) where TMemory : struct, IKernelMemory
    {
        int nearest = short.MaxValue, end = memory.Table(Allowed + task + 1);
        for (int range = memory.Table(Allowed + task); range < end; range += 2)
            nearest = Branchless.Min(nearest, Branchless.Max(memory.Table(range) - station, station - memory.Table(range + 1)));
        return Branchless.Max(nearest, 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly int Zoning<TMemory, TMap>(TMemory memory, in TMap map, int task, int station)
        where TMemory : struct, IKernelMemory where TMap : struct, IStationMap
    {
        int breaches = 0, end = memory.Table(Partners + task + 1);
        for (int pair = memory.Table(Partners + task); pair < end; pair++)
        {
            int isApart = memory.Table(pair) >> 31, distance = Math.Abs(map.StationOf(memory, memory.Table(pair) ^ isApart) - station);
            breaches += Branchless.Select(isApart, (distance - 1) >>> 31, Branchless.Min(distance, Farthest));
        }

        return breaches;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly int Refuses<TMemory>(TMemory memory, in OpenLoad load, int task, int room) where TMemory : struct, IKernelMemory =>
        IsNamed(memory, task) && !Admits(memory, load, task, room) ? -1 : 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly int Urgency<TMemory>(TMemory memory, in OpenLoad load, int task) where TMemory : struct, IKernelMemory =>
        Follows(memory, load, task) ? ILoadRestrictions.Follows : IsDue(memory, load, task) ? ILoadRestrictions.Due : 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly int Opens<TMemory>(TMemory memory, int task) where TMemory : struct, IKernelMemory =>
        ((memory.Table(Roles + task) >> 1) & 1) - (memory.Table(Roles + task) & 1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly bool IsNamed<TMemory>(TMemory memory, int task) where TMemory : struct, IKernelMemory =>
        memory.Table(Roles + task) != 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly bool IsDue<TMemory>(TMemory memory, in OpenLoad load, int task) where TMemory : struct, IKernelMemory =>
        memory.Table(Deadlines + 2 * task + load.Backward) <= (load.Station ^ -load.Backward);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly bool Follows<TMemory>(TMemory memory, in OpenLoad load, int task) where TMemory : struct, IKernelMemory =>
        (memory.Table(Roles + task) & (HasLeader << load.Backward)) != 0;

    /// <summary>The first task of a cluster is judged for all of them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private readonly bool Admits<TMemory>(TMemory memory, in OpenLoad load, int task, int room) where TMemory : struct, IKernelMemory
    {
        if (Follows(memory, load, task))
            return true;
        int meets = 0;
        for (int other = memory.Table(Shunned + task); other < memory.Table(Shunned + task + 1); other++)
        {
            for (int index = 0; index < load.Count; index++)
                meets |= ((memory[load.Tasks + index * load.Stride] & BeamOutput.PositionMask) ^ memory.Table(other)) - 1;
        }

        return meets >= 0 && memory.Table(ClusterTimes + load.Row + task) <= room && Distance(memory, task, load.Station) == 0;
    }
}
