using System.Runtime.CompilerServices;

namespace GpuBalancer.Kernels;

/// <summary>
/// Makes a task the more pressing, the nearer the search comes to its last station. Prices cannot do that on a long line, since they are
/// the same at every station. A partial solution's rank is lowered by the pull of the tasks that it has not placed.
/// </summary>
internal static class DeadlinePull
{
    /// <summary>The pull begins so many stations ahead.</summary>
    private const int Reach = 16;

    /// <summary>As a share of the task's price, times 256.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Share<TMemory>(TMemory memory, in BeamLayout at, in OpenLoad load, int task) where TMemory : struct, IKernelMemory
    {
        if (memory.Word(BeamInput.Pull) == 0)
            return 0;
        int left = (memory.Word(at.Deadlines + task) - load.Station) * (1 - 2 * load.Backward);
        int nearness = Reach - Math.Clamp(left, 0, Reach);
        return memory.Word(BeamInput.Pull) * nearness * nearness / (Reach * Reach);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Of<TMemory>(TMemory memory, in BeamLayout at, in OpenLoad load, int task, int price)
        where TMemory : struct, IKernelMemory => (int)((long)price * Share(memory, at, load, task) >> 8);
}
