using System.Runtime.CompilerServices;
using static GpuBalancer.Kernels.RemovalSequence;

namespace GpuBalancer.Kernels;

/// <summary>Counts by how much the stations of a <see cref="RemovalSequence"/> break their limits. Both methods are for a team.</summary>
internal static class RemovalLimits
{
    /// <summary>Of the whole stations between two positions, in the solution's genes or in a trial's.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Count<TMemory, TLimits>(TMemory memory, in TLimits limits, int genes, int start, int end)
        where TMemory : struct, IKernelMemory where TLimits : struct, ILimits
    {
        if (!TLimits.Exist)
            return 0;
        int breaches = 0;
        for (int position = start + memory.Lane; position < end; position += TMemory.Lanes)
        {
            if ((memory.Half(genes + position) & Opens) != 0)
                breaches += limits.Excess(memory, Parts.From(memory, genes + position, end - position));
        }

        return memory.Sum(breaches);
    }

    /// <summary>What the recorded trial does to that count.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Change<TMemory, TLimits>(TMemory memory, in TLimits limits, in RemovalSequence at, in RemovalTotals trial)
        where TMemory : struct, IKernelMemory where TLimits : struct, ILimits =>
        Count(memory, limits, at.TrialGenes, trial.Start, trial.End) - Count(memory, limits, Genes, trial.Start, trial.End);

    /// <summary>The parts of one station.</summary>
    private struct Parts : ITaskList
    {
        private int opener;

        public int Count { get; private set; }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Parts From<TMemory>(TMemory memory, int opener, int most) where TMemory : struct, IKernelMemory
        {
            for (int count = 1; count < most; count++)
                most = Branchless.Select(-(memory.Half(opener + count) >> 15), count, most);
            return new Parts { opener = opener, Count = most };
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly int At<TMemory>(TMemory memory, int index) where TMemory : struct, IKernelMemory =>
            memory.Half(opener + index) & PartMask;
    }
}
