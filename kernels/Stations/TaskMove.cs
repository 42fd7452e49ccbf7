using System.Runtime.CompilerServices;

namespace GpuBalancer.Kernels;

/// <summary>A task goes from here to there, and its partner the other way. As a map, it is the solution after the move.</summary>
internal struct TaskMove : IStationMap
{
    /// <summary>Without a partner, that is the task itself.</summary>
    public int Task, Partner, Here, There;

    /// <summary>The solution as it is.</summary>
    public static TaskMove None => new() { Task = -1, Partner = -1 };

    public readonly bool IsSwap => Partner != Task;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly int StationOf<TMemory>(TMemory memory, int task) where TMemory : struct, IKernelMemory =>
        task == Task ? There : task == Partner ? Here : memory.Half(TaskRecord.Record(task) + TaskRecord.Station);
}
