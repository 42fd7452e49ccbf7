using System.Runtime.CompilerServices;

namespace GpuBalancer.Kernels;

/// <summary>Choices without a jump. Inside a loop the JIT emits a branch for a condition, and data like ours mispredicts it.</summary>
internal static class Branchless
{
    /// <summary>All ones if <paramref name="first"/> is less than <paramref name="second"/>. Their difference must not overflow.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Less(int first, int second) => (first - second) >> 31;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Min(int first, int second) => second + ((first - second) & Less(first, second));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Max(int first, int second) => first - ((first - second) & Less(first, second));

    /// <summary><paramref name="mask"/> is all ones or all zeros.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Select(int mask, int ifSet, int ifClear) => ifClear ^ ((ifSet ^ ifClear) & mask);
}
