namespace GpuBalancer.Kernels;

/// <summary>The tasks of one station, in a solution or in a trial.</summary>
internal interface ITaskList
{
    int Count { get; }

    /// <summary>A task; or the line's task count, which stands for none.</summary>
    int At<TMemory>(TMemory memory, int index) where TMemory : struct, IKernelMemory;
}

/// <summary>
/// Limits on what the tasks of a station need together, besides time. Annealing counts by how much a station breaks them. A search that
/// fills a station task by task keeps its sums in scratch, and asks what may still join.
/// </summary>
internal interface ILimits
{
    /// <inheritdoc cref="IRestrictions.Exist"/>
    static abstract bool Exist { get; }

    /// <summary>The length of a station's sums. Those of an empty one are all 0.</summary>
    int Words { get; }

    /// <summary>0 if a station keeps the limits; otherwise its breaches, which fall with each step towards them. For one lane.</summary>
    int Excess<TMemory, TTasks>(TMemory memory, in TTasks tasks)
        where TMemory : struct, IKernelMemory where TTasks : struct, ITaskList;

    /// <summary>Writes a station's sums with one more task, maybe in the same place.</summary>
    void Add<TMemory>(TMemory memory, int sums, int target, int task) where TMemory : struct, IKernelMemory;

    /// <summary>All ones if a task may not join a station that has these sums; otherwise 0.</summary>
    int Refuses<TMemory>(TMemory memory, int sums, int task) where TMemory : struct, IKernelMemory;
}

/// <summary>A line without such limits.</summary>
internal readonly struct NoLimits : ILimits
{
    // ILGPU cannot lay out a struct without fields inside another.
    public readonly int Unused;

    public static bool Exist => false;

    public int Words => 0;

    public int Excess<TMemory, TTasks>(TMemory memory, in TTasks tasks)
        where TMemory : struct, IKernelMemory where TTasks : struct, ITaskList => 0;

    public void Add<TMemory>(TMemory memory, int sums, int target, int task) where TMemory : struct, IKernelMemory
    {
    }

    public int Refuses<TMemory>(TMemory memory, int sums, int task) where TMemory : struct, IKernelMemory => 0;
}
