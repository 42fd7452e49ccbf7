namespace GpuBalancer.Kernels;

/// <summary>Says at which station each task is, in a solution or in a trial.</summary>
internal interface IStationMap
{
    int StationOf<TMemory>(TMemory memory, int task) where TMemory : struct, IKernelMemory;
}

/// <summary>
/// Zoning, and the stations that tasks may take. A breach counts by the stations that a task is from where it may be, so that each step
/// towards there gains.
/// </summary>
internal interface IRestrictions
{
    /// <summary>If not, the compiler drops all code that is for them.</summary>
    static abstract bool Exist { get; }

    /// <summary>How many tasks have a restriction. A solution in which those have no breach has none.</summary>
    int NamedCount { get; }

    int NamedTask<TMemory>(TMemory memory, int index) where TMemory : struct, IKernelMemory;

    /// <summary>How far a station is from the nearest that a task may take.</summary>
    int Distance<TMemory>(TMemory memory, int task, int station) where TMemory : struct, IKernelMemory;

    /// <summary>The breaches of the zoning that names a task, if that were at a station. Each pair counts at both its tasks.</summary>
    int Zoning<TMemory, TMap>(TMemory memory, in TMap map, int task, int station)
        where TMemory : struct, IKernelMemory where TMap : struct, IStationMap;
}

/// <summary>A line without restrictions.</summary>
internal readonly struct NoRestrictions : IRestrictions, ILoadRestrictions
{
    // ILGPU cannot lay out a struct without fields inside another.
    public readonly int Unused;

    public static bool Exist => false;

    public int NamedCount => 0;

    public int NamedTask<TMemory>(TMemory memory, int index) where TMemory : struct, IKernelMemory => 0;

    public int Distance<TMemory>(TMemory memory, int task, int station) where TMemory : struct, IKernelMemory => 0;

    public int Zoning<TMemory, TMap>(TMemory memory, in TMap map, int task, int station)
        where TMemory : struct, IKernelMemory where TMap : struct, IStationMap => 0;

    public int Refuses<TMemory>(TMemory memory, in OpenLoad load, int task, int room) where TMemory : struct, IKernelMemory => 0;

    public int Urgency<TMemory>(TMemory memory, in OpenLoad load, int task) where TMemory : struct, IKernelMemory => 0;

    public int Opens<TMemory>(TMemory memory, int task) where TMemory : struct, IKernelMemory => 0;

    public bool IsNamed<TMemory>(TMemory memory, int task) where TMemory : struct, IKernelMemory => false;

    public bool IsDue<TMemory>(TMemory memory, in OpenLoad load, int task) where TMemory : struct, IKernelMemory => false;
}
