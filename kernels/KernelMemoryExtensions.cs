using System.Runtime.CompilerServices;

namespace GpuBalancer.Kernels;

/// <summary>Values that span two cells of a row, the low half first.</summary>
internal static class KernelMemoryExtensions
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int InputInt<TMemory>(this TMemory memory, int index) where TMemory : struct, IKernelMemory =>
        memory.Input(index) | (memory.Input(index + 1) << 16);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void OutputObjective<TMemory>(this TMemory memory, int objective, long value)
        where TMemory : struct, IKernelMemory
    {
        memory.Output(2 * objective, (int)value);
        memory.Output(2 * objective + 1, (int)(value >> 32));
    }
}
