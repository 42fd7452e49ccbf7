using System.Runtime.CompilerServices;

namespace GpuBalancer.Kernels.Disassembly;

/// <summary>Sizes and table offsets of a line's zoning and fixed stations.</summary>
internal struct RestrictionTables
{
    private const int MostBreaches = 1 << 20;

    public int TogetherCount, ApartCount, FixedCount;

    /// <summary>[pair x 2 + side].</summary>
    public int Together, Apart;

    /// <summary>[list] is where a fixed task and then its stations begin, and the next where they end.</summary>
    public int Fixed;

    public readonly int Count => TogetherCount + ApartCount + FixedCount;

    /// <summary>
    /// How many stations the tasks are from where they may be, so that each step towards it gains. Their stations are in scratch.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public readonly int Breaches<TMemory>(TMemory memory, int stations) where TMemory : struct, IKernelMemory
    {
        long sum = 0;
        for (int pair = 0; pair < TogetherCount; pair++)
            sum += Distance(memory, stations, Together + 2 * pair);
        for (int pair = 0; pair < ApartCount; pair++)
            sum += (Distance(memory, stations, Apart + 2 * pair) - 1) >>> 31;
        for (int list = Fixed; list < Fixed + FixedCount; list++)
        {
            int start = memory.Table(list), station = memory[stations + memory.Table(start)], nearest = MostBreaches;
            for (int allowed = start + 1; allowed < memory.Table(list + 1); allowed++)
                nearest = Branchless.Min(nearest, Math.Abs(memory.Table(allowed) - station));
            sum += nearest;
        }

        return (int)Math.Min(sum, MostBreaches);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Distance<TMemory>(TMemory memory, int stations, int pair) where TMemory : struct, IKernelMemory =>
        Math.Abs(memory[stations + memory.Table(pair)] - memory[stations + memory.Table(pair + 1)]);
}
