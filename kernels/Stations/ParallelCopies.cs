using System.Runtime.CompilerServices;

namespace GpuBalancer.Kernels;

/// <summary>Parallel stations: the copies of a station share its load, with all of the line's other terms.</summary>
internal readonly struct ParallelCopies<TInner>(TInner inner) : ILoadTerms where TInner : struct, ILoadTerms
{
    private readonly TInner inner = inner;

    public static bool Exist => TInner.Exist;

    public static bool HasCopies => true;

    public int Words => inner.Words;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Surplus<TMemory>(TMemory memory, int sums, int row, int leaving, int arriving) where TMemory : struct, IKernelMemory =>
        inner.Surplus(memory, sums, row, leaving, arriving);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Exchange<TMemory>(TMemory memory, int sums, int target, int row, int leaving, int arriving)
        where TMemory : struct, IKernelMemory => inner.Exchange(memory, sums, target, row, leaving, arriving);
}
