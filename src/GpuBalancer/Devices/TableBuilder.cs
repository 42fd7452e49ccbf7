using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using GpuBalancer.Kernels;

namespace GpuBalancer.Devices;

/// <summary>Lays an instance's tables end to end in one array, which goes to a device once. Each method returns an offset.</summary>
internal sealed class TableBuilder(ReadOnlySpan<int> start = default)
{
    private readonly List<int> words = [.. start];

    public int Add(ReadOnlySpan<int> values)
    {
        int offset = words.Count;
        words.AddRange(values);
        return offset;
    }

    /// <summary>Adds the lists, then their bounds, whose offset it returns: list i runs from bounds[i] to bounds[i + 1].</summary>
    public int AddLists(int[][] lists)
    {
        int[] bounds = new int[lists.Length + 1];
        for (int index = 0; index < lists.Length; index++)
            bounds[index] = Add(lists[index]);
        bounds[^1] = words.Count;
        return Add(bounds);
    }

    /// <summary>Adds non-negative values, in the narrowest type that holds them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public PackedTable AddPacked(int[][] parts)
    {
        int bits = 0, count = 0;
        foreach (int[] part in parts)
        {
            count += part.Length;
            foreach (int value in part)
                bits |= value;
        }

        int shift = bits <= byte.MaxValue ? 0 : bits <= ushort.MaxValue ? 1 : 2, offset = words.Count, at = 0;
        CollectionsMarshal.SetCount(words, offset + (((count << shift) + 3) >> 2));
        Span<int> packed = CollectionsMarshal.AsSpan(words)[offset..];
        packed.Clear();
        foreach (int[] part in parts)
        {
            foreach (int value in part)
            {
                packed[at >> 2] |= value << ((at & 3) * 8);
                at += 1 << shift;
            }
        }

        return new PackedTable(4 * offset, shift, shift == 2 ? -1 : (1 << (8 << shift)) - 1);
    }

    /// <summary>The tables, pinned for host threads. One spare word lets the host read four bytes at the last packed value.</summary>
    public int[] Build()
    {
        int[] tables = GC.AllocateArray<int>(words.Count + 1, pinned: true);
        words.CopyTo(tables);
        return tables;
    }
}
