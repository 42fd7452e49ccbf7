using System.Runtime.CompilerServices;

namespace GpuBalancer.Kernels;

/// <summary>Where a task is in an annealing chain's solution, as four 16-bit values of its scratch.</summary>
internal static class TaskRecord
{
    /// <summary>The position counts within the station. The last two are the range of stations that precedence allows.</summary>
    public const int Station = 0, Position = 1, Earliest = 2, Latest = 3;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Record(int task) => 2 * ChainState.Length + 4 * task;

    /// <summary>The word after the records of so many tasks.</summary>
    public static int EndOf(int tasks) => ChainState.Length + 2 * tasks;
}
