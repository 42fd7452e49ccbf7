using System.Runtime.CompilerServices;

namespace GpuBalancer.Kernels;

/// <summary>What the tasks of a station with one workplace add up to. A row is the station's kind times the task count.</summary>
internal interface ILoad
{
    /// <summary>Whether the order of the tasks matters. If not, a search need not keep one.</summary>
    static abstract bool HasSetups { get; }

    int Time<TMemory>(TMemory memory, int row, int task) where TMemory : struct, IKernelMemory;

    /// <summary><paramref name="isReturn"/> is all ones from a station's last task to its first, and otherwise 0.</summary>
    int Setup<TMemory>(TMemory memory, int row, int from, int to, int isReturn) where TMemory : struct, IKernelMemory;
}

/// <summary>The sum of the tasks' times.</summary>
internal readonly struct TaskTimes(LineTables line) : ILoad
{
    private readonly int times = line.Times;

    public static bool HasSetups => false;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Time<TMemory>(TMemory memory, int row, int task) where TMemory : struct, IKernelMemory =>
        memory.Table(times + row + task);

    public int Setup<TMemory>(TMemory memory, int row, int from, int to, int isReturn) where TMemory : struct, IKernelMemory => 0;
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
    public int Setup<TMemory>(TMemory memory, int row, int from, int to, int isReturn) where TMemory : struct, IKernelMemory =>
        setups.At(memory, (row + from) * tasks + to);
}

/// <summary>As <see cref="TimesAndSetups"/>, where the setup back to the first task has a table of its own.</summary>
internal readonly struct ForwardAndBackwardSetups(LineTables line) : ILoad
{
    private readonly int times = line.Times, tasks = line.Tasks, returns = line.Returns;
    private readonly PackedTable setups = line.Setups;

    public static bool HasSetups => true;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Time<TMemory>(TMemory memory, int row, int task) where TMemory : struct, IKernelMemory =>
        memory.Table(times + row + task);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Setup<TMemory>(TMemory memory, int row, int from, int to, int isReturn) where TMemory : struct, IKernelMemory =>
        setups.At(memory, (row + from) * tasks + to + (returns & isReturn));
}
