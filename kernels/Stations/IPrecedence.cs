namespace GpuBalancer.Kernels;

/// <summary>Which stations precedence leaves to a task, and which places within one. It keeps a range of stations for each task.</summary>
internal interface IPrecedence
{
    /// <summary>Works out every range. For a team.</summary>
    void SetRanges<TMemory>(TMemory memory, int stations) where TMemory : struct, IKernelMemory;

    /// <summary>Renews the ranges that depend on two tasks, after those have changed station. For a team.</summary>
    void Renew<TMemory>(TMemory memory, int task, int other, int stations) where TMemory : struct, IKernelMemory;

    /// <summary>Whether a task, and the partner that takes its station, may both go. The task's own range has been checked.</summary>
    bool AllowsSwap<TMemory>(TMemory memory, int task, int here, int partner, int there) where TMemory : struct, IKernelMemory;

    /// <summary>
    /// The first and the last place for a task in a station that holds so many others, once the one at a gap has left. For a team.
    /// </summary>
    (int First, int Last) Places<TMemory>(TMemory memory, int task, int station, int count, int gap) where TMemory : struct, IKernelMemory;
}
