using System.Numerics;
using System.Runtime.CompilerServices;

namespace GpuBalancer.Auto;

/// <summary>
/// The times that the candidates from each position on can add up to, as bits. On a tightly packed line few loads leave little enough idle
/// time, and this leads straight to them. Only the forest's arcs count, so it may have too many bits but never too few.
/// </summary>
internal sealed class SubsetSums(int cycleTime)
{
    /// <summary>Beyond this a table costs more than it saves.</summary>
    public const int MostCycleTime = 1 << 15;

    /// <summary>Rows are written in whole vectors of any width.</summary>
    private const int Padding = 8;

    private readonly int words = 1 + (cycleTime >> 6), stride = 2 * (1 + (cycleTime >> 6)) + Padding;

    /// <summary>Each row has as many words again before it, which stay 0.</summary>
    private ulong[] bits = [];

    public int Words => words;

    public void Fill(CandidateTasks candidates)
    {
        if (bits.Length < (candidates.Count + 1) * stride)
            bits = new ulong[2 * (candidates.Count + 1) * stride];
        bits.AsSpan(candidates.Count * stride + words, words + Padding).Clear();
        bits[candidates.Count * stride + words] = 1;
        ref ulong first = ref bits[0];
        for (int position = candidates.Count - 1; position >= 0; position--)
        {
            int time = candidates.Times[position], row = position * stride + words, skipped = candidates.Skips[position] * stride + words;
            int taken = row + stride - (time >> 6), shift = time & 63;
            for (int word = 0; word < words; word += Vector<ulong>.Count)
            {
                Vector<ulong> carried = Vector.LoadUnsafe(ref first, (nuint)(taken + word - 1)) >> 1 >> (63 - shift);
                Vector<ulong> sums = (Vector.LoadUnsafe(ref first, (nuint)(taken + word)) << shift) | carried;
                (sums | Vector.LoadUnsafe(ref first, (nuint)(skipped + word))).StoreUnsafe(ref first, (nuint)(row + word));
            }
        }
    }

    /// <summary>The least idle time that they can leave of a room. Once that is above a limit, the answer is only above it too.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int LeastIdle(int position, int room, int limit)
    {
        int word = position * stride + words + (room >> 6), idle = (room & 63) + 1;
        ulong sums = bits[word] << (63 - (room & 63));
        if (sums != 0)
            return BitOperations.LeadingZeroCount(sums);

        // The empty load is in every row, so this ends.
        while (idle <= limit && (sums = bits[--word]) == 0)
            idle += 64;
        return idle + (sums == 0 ? 0 : BitOperations.LeadingZeroCount(sums));
    }
}
