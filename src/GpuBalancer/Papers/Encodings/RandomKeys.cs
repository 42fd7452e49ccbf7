using System.Runtime.CompilerServices;

namespace GpuBalancer.Papers;

/// <summary>Permutations as vectors of numbers from 0 to 1, for algorithms that move through a continuous space.</summary>
internal static class RandomKeys
{
    public static float KeyOf(int index, int count) => (index + 0.5f) / count;

    public static int IndexOf(float key, int count) => Math.Min((int)(key * count), count - 1);

    /// <summary>The indices by rising key. Keys are told apart to 16 bits, and ties keep their order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void ToOrder(ReadOnlySpan<float> keys, Span<ushort> order)
    {
        // A radix sort: a comparison sort of the keys would take longer than decoding them.
        Span<int> starts = stackalloc int[2 * 257];
        Span<ushort> digits = stackalloc ushort[keys.Length], byLowByte = stackalloc ushort[keys.Length];
        for (int index = 0; index < keys.Length; index++)
        {
            digits[index] = (ushort)(keys[index] * ushort.MaxValue);
            starts[1 + (digits[index] & 255)]++;
            starts[258 + (digits[index] >> 8)]++;
        }

        for (int digit = 1; digit < 256; digit++)
            (starts[digit], starts[257 + digit]) = (starts[digit] + starts[digit - 1], starts[257 + digit] + starts[256 + digit]);
        for (int index = 0; index < keys.Length; index++)
            byLowByte[starts[digits[index] & 255]++] = (ushort)index;
        foreach (ushort index in byLowByte)
            order[starts[257 + (digits[index] >> 8)]++] = index;
    }

    /// <summary>Each index's place in that order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void ToRanks(ReadOnlySpan<float> keys, Span<ushort> ranks)
    {
        Span<ushort> order = stackalloc ushort[keys.Length];
        ToOrder(keys, order);
        for (int place = 0; place < order.Length; place++)
            ranks[order[place]] = (ushort)place;
    }
}
