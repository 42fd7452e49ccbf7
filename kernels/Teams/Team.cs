using System.Runtime.CompilerServices;

namespace GpuBalancer.Kernels;

/// <summary>What is built from a team's sum and minimum. Those need shared memory and barriers, and no shuffles.</summary>
internal static class Team
{
    /// <summary>The lanes of a team on a GPU.</summary>
    public const int Size = 32;

    private const int PieceBits = 21, PieceMask = (1 << PieceBits) - 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Most<TMemory>(this TMemory memory, int value) where TMemory : struct, IKernelMemory => ~memory.Least(~value);

    /// <summary>In three pieces, whose sums cannot overflow.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long LongSum<TMemory>(this TMemory memory, long value) where TMemory : struct, IKernelMemory =>
        memory.Sum((int)value & PieceMask) + ((long)memory.Sum((int)(value >> PieceBits) & PieceMask) << PieceBits)
            + ((long)memory.Sum((int)(value >> (2 * PieceBits))) << (2 * PieceBits));

    /// <summary>Changes a word that other lanes may have just read, and may be about to.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Publish<TMemory>(this TMemory memory, int index, int value) where TMemory : struct, IKernelMemory
    {
        memory.Sync();
        memory[index] = value;
        memory.Sync();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void PublishLong<TMemory>(this TMemory memory, int index, long value) where TMemory : struct, IKernelMemory
    {
        memory.Sync();
        memory.SetLong(index, value);
        memory.Sync();
    }
}
