namespace GpuBalancer.Kernels;

/// <summary>
/// The precedence of a single-manned line. The product passes its stops in order, and the ranges of tasks count in those. On a straight
/// line a stop is a station. On a U-line it is a leg of one, as many on the way in as on the way out.
/// </summary>
internal interface ILineShape : IPrecedence
{
    static abstract bool HasLegs { get; }

    /// <summary>The word after its scratch; 0 if it has none.</summary>
    int End { get; }

    /// <summary>The other stop at the same station; on a straight line, the stop itself.</summary>
    int Opposite(int stop, int stations);

    int StopOf<TMemory>(TMemory memory, int task) where TMemory : struct, IKernelMemory;

    /// <summary>It must be at the station that the task has, or is about to have.</summary>
    void SetStop<TMemory>(TMemory memory, int task, int stop) where TMemory : struct, IKernelMemory;

    /// <summary>How many of a station's tasks are on its entry leg, once the one at a gap has left. For a team.</summary>
    int Entering<TMemory>(TMemory memory, int firstSlot, int station, int count, int gap) where TMemory : struct, IKernelMemory;
}
