namespace GpuBalancer.Kernels;

/// <summary>The load that a beam search is filling, from one end of the line.</summary>
internal struct OpenLoad
{
    public int Station;

    /// <summary>1 if the search builds from the end.</summary>
    public int Backward;

    /// <summary>Which row of the clusters' times applies: the station's option times the task count.</summary>
    public int Row;

    /// <summary>Its tasks so far, in the low 15 bits of every so many-th word of scratch.</summary>
    public int Tasks, Stride, Count;

    /// <summary>On a U-line: the cells of its nodes, which are 0 for those that are ready.</summary>
    public int Cells;
}

/// <summary>
/// Restrictions as a search sees them that builds station by station. Its graph chains the tasks that must share a station, and has each
/// such cluster wait as a whole. So a cluster goes into a load in one piece, if its tasks are taken as soon as they are ready.
/// </summary>
internal interface ILoadRestrictions
{
    /// <summary>What <see cref="Urgency"/> gives.</summary>
    const int Due = 1, Follows = 2;

    /// <inheritdoc cref="IRestrictions.Exist"/>
    static abstract bool Exist { get; }

    /// <summary>All ones if a ready task may not join a load that has this much time left, now or later; otherwise 0.</summary>
    int Refuses<TMemory>(TMemory memory, in OpenLoad load, int task, int room) where TMemory : struct, IKernelMemory;

    /// <summary>Whether a ready task must go into this load, since its cluster is begun or no later station will do; otherwise 0.</summary>
    int Urgency<TMemory>(TMemory memory, in OpenLoad load, int task) where TMemory : struct, IKernelMemory;

    /// <summary>
    /// 1 for the first task of a cluster, -1 for the last, and otherwise 0. Over a load of whole clusters it adds up to 0.
    /// </summary>
    int Opens<TMemory>(TMemory memory, int task) where TMemory : struct, IKernelMemory;

    /// <summary>Whether <see cref="Refuses"/> can ever hold for a task.</summary>
    bool IsNamed<TMemory>(TMemory memory, int task) where TMemory : struct, IKernelMemory;

    /// <summary>Whether no station after the load's will do for a task.</summary>
    bool IsDue<TMemory>(TMemory memory, in OpenLoad load, int task) where TMemory : struct, IKernelMemory;
}
