using System.Runtime.CompilerServices;

namespace GpuBalancer.Pareto;

/// <summary>Objective vectors, end to end in one array.</summary>
internal readonly struct Points(long[] values, int dimensions, int count)
{
    public long[] Values { get; } = values;

    public int Dimensions { get; } = dimensions;

    public int Count { get; } = count;

    public ReadOnlySpan<long> this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new(Values, index * Dimensions, Dimensions);
    }

    public long this[int index, int objective]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Values[index * Dimensions + objective];
    }
}
