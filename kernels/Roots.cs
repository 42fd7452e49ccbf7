using System.Runtime.CompilerServices;

namespace GpuBalancer.Kernels;

/// <summary>The square root of a number from 0 to below 2^60, rounded up, in two ways that always agree.</summary>
internal static class Roots
{
    /// <summary>Bit by bit, for devices.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int InIntegers(long square)
    {
        int below = 0;
        for (int bit = 1 << 29; bit > 0; bit >>= 1)
            below |= bit & (int)(((long)(below | bit) * (below | bit) - square) >> 63);
        return below - (int)(-square >> 63);
    }

    /// <summary>From the host's floating-point root, which is never a whole unit too high.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int OnHost(long square)
    {
        long root = (long)Math.Sqrt(square);
        return (int)(root - ((root * root - square) >> 63));
    }
}
