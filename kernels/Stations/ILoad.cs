using System.Runtime.CompilerServices;

namespace GpuBalancer.Kernels;

/// <summary>What the tasks of a station with one workplace add up to. A row is the station's option times the task count.</summary>
internal interface ILoad
{
    /// <summary>Whether the order of the tasks matters. If not, a search need not keep one.</summary>
    static abstract bool HasSetups { get; }

    int Time<TMemory>(TMemory memory, int row, int task) where TMemory : struct, IKernelMemory;

    /// <summary>Zero from a task to itself.</summary>
    int Setup<TMemory>(TMemory memory, int row, int from, int to) where TMemory : struct, IKernelMemory;
}

/// <summary>The sum of the tasks' times.</summary>
internal readonly struct TaskTimes(LineTables line) : ILoad
{
    private readonly int times = line.Times;

    public static bool HasSetups => false;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Time<TMemory>(TMemory memory, int row, int task) where TMemory : struct, IKernelMemory =>
        memory.Table(times + row + task);

    public int Setup<TMemory>(TMemory memory, int row, int from, int to) where TMemory : struct, IKernelMemory => 0;
}

/// <summary>The tasks' times, the setup from each to the next, and that from the last back to the first.</summary>
internal readonly struct TimesAndSetups(LineTables line) : ILoad
{
    private readonly int times = line.Times, tasks = line.Tasks;
    private readonly PackedTable setups = line.Setups;

    public static bool HasSetups => true;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Time<TMemory>(TMemory memory, int row, int task) where TMemory : struct, IKernelMemory =>
        memory.Table(times + row + task);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Setup<TMemory>(TMemory memory, int row, int from, int to) where TMemory : struct, IKernelMemory =>
        setups.At(memory, (row + from) * tasks + to);
}
