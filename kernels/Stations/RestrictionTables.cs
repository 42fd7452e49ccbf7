using System.Runtime.CompilerServices;

namespace GpuBalancer.Kernels;

/// <summary>Sizes and table offsets of a line's zoning, and of the stations that its tasks may take.</summary>
internal struct RestrictionTables
{
    private const int MostBreaches = 1 << 20;

    public int TogetherCount, ApartCount, AllowedCount;

    /// <summary>[pair x 2 + side].</summary>
    public int Together, Apart;

    /// <summary>[list] is where a task begins, followed by the first and the last station of each range that it may take.</summary>
    public int Allowed;

    public readonly int Count => TogetherCount + ApartCount + AllowedCount;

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
        for (int list = Allowed; list < Allowed + AllowedCount; list++)
        {
            int start = memory.Table(list), station = memory[stations + memory.Table(start)], nearest = MostBreaches;
            for (int range = start + 1; range < memory.Table(list + 1); range += 2)
                nearest = Branchless.Min(nearest, Math.Max(0, Math.Max(memory.Table(range) - station, station - memory.Table(range + 1))));
            sum += nearest;
        }

        return (int)Math.Min(sum, MostBreaches);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Distance<TMemory>(TMemory memory, int stations, int pair) where TMemory : struct, IKernelMemory =>
        Math.Abs(memory[stations + memory.Table(pair)] - memory[stations + memory.Table(pair + 1)]);
}
