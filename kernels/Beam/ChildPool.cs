using System.Runtime.CompilerServices;
using static GpuBalancer.Kernels.BeamSpace;

namespace GpuBalancer.Kernels;

/// <summary>
/// The candidates for the next beam, one for each set of placed tasks. It fills to twice the width, and is then culled to its best half,
/// whose worst rank becomes the threshold for newcomers.
/// </summary>
internal static class ChildPool
{
    public const int NoThreshold = -(1 << 30);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Clear<TMemory>(TMemory memory, in BeamSpace at) where TMemory : struct, IKernelMemory
    {
        memory[Children] = 0;
        memory[Threshold] = NoThreshold;
        Rehash(memory, at);
    }

    /// <summary>Returns the record to fill in, with its rank and hash set; or -1 if an equal child is as good.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int Claim<TMemory>(TMemory memory, in BeamSpace at, int rank, long hash) where TMemory : struct, IKernelMemory
    {
        if (memory[Children] == 2 * memory.Word(InWidth))
            Cull(memory, at);
        int cell = Find(memory, at, hash), child = memory[cell];
        if (child == 0)
        {
            child = memory[at.Order + memory[Children]];
            memory[Children]++;
            memory[cell] = child;
            memory[child + ChildRank] = int.MinValue;
            memory.SetLong(child + ChildHash, hash);
        }

        int held = memory[child + ChildRank];
        memory[child + ChildRank] = Math.Max(rank, held);
        return rank > held ? child : -1;
    }

    /// <summary>Sorts the children, best first, and keeps a beam's width of them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Cull<TMemory>(TMemory memory, in BeamSpace at) where TMemory : struct, IKernelMemory
    {
        int count = memory[Children], order = at.Order, width = memory.Word(InWidth);
        // Shell sort: it needs neither recursion nor a second array.
        for (int gap = Math.Max(1, count * 5 / 22); gap > 0; gap = gap == 2 ? 1 : gap * 5 / 11)
        {
            for (int next = gap; next < count; next++)
            {
                int child = memory[order + next], rank = memory[child + ChildRank], place = next;
                for (; place >= gap && memory[memory[order + place - gap] + ChildRank] < rank; place -= gap)
                    memory[order + place] = memory[order + place - gap];
                memory[order + place] = child;
            }
        }

        memory[Work] += 4 * count;
        if (count > width)
        {
            memory[Children] = width;
            memory[Threshold] = memory[memory[order + width - 1] + ChildRank];
            memory[IsExhaustive] = 0;
            Rehash(memory, at);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Rehash<TMemory>(TMemory memory, in BeamSpace at) where TMemory : struct, IKernelMemory
    {
        for (int cell = memory[HashMask]; cell >= 0; cell--)
            memory[at.Hashes + cell] = 0;
        for (int index = 0; index < memory[Children]; index++)
        {
            int child = memory[at.Order + index];
            memory[Find(memory, at, memory.Long(child + ChildHash))] = child;
        }
    }

    /// <summary>The table's cell that holds this hash, or the empty one where it belongs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Find<TMemory>(TMemory memory, in BeamSpace at, long hash) where TMemory : struct, IKernelMemory
    {
        int mask = memory[HashMask], cell = (int)(hash >> 32) & mask;
        while (memory[at.Hashes + cell] != 0 && memory.Long(memory[at.Hashes + cell] + ChildHash) != hash)
            cell = (cell + 1) & mask;
        return at.Hashes + cell;
    }
}
