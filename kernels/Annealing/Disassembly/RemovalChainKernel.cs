using System.Runtime.CompilerServices;
using static GpuBalancer.Kernels.RemovalSequence;
using static GpuBalancer.Kernels.Scalarisation;

namespace GpuBalancer.Kernels;

/// <summary>
/// Anneals a disassembly line: its sequence, its directions and its station breaks. A move rewrites a window of positions, and only the
/// stations that overlap it are timed again. Stations may overflow and restrictions be broken on the way, at a price that Hardness sets.
/// Shape is the share of moves after which the breaks are set by next-fit, which carries a gain of room down the line.
/// </summary>
internal readonly struct RemovalChainKernel(ProductTables product, RestrictionTables restrictions, int typicalTime, int quantiles)
    : IKernel, IChainModel
{
    /// <summary>The sequence follows.</summary>
    public const int OwnScratch = Pressure + 1;

    // The solution's totals, each in two words, and then a window's own before and after a move.
    private const int Count = 0, Squares = 2, Demand = 4, Overflow = 6, TotalsLength = 8;
    private const int Totals = HeaderLength, Before = Totals + TotalsLength, After = Before + TotalsLength;

    // The solution's breaches of restrictions, and the present price of those and of overflow.
    private const int Breaches = After + TotalsLength, Pressure = Breaches + 1;

    /// <summary>What a typical part's time of overflow counts, and so does a breach.</summary>
    private const int Fault = 4096;

    /// <summary>Over an infeasible chain's stages, the price grows by a factor of up to e to this power.</summary>
    private const int Growth = 20;

    private const int MostPressure = 1 << 20;

    private readonly ProductTables product = product;
    private readonly RemovalSequence sequence = new(product);
    private readonly RestrictionTables restrictions = restrictions;
    private readonly int quantiles = quantiles;

    /// <summary>2^40 over a typical part's time.</summary>
    private readonly long unit = (1L << 40) / Math.Max(typicalTime, 1 << 10);

    public int ScratchLength => sequence.Stations + (restrictions.Count > 0 ? product.Parts : 0);

    public bool Run<TMemory>(TMemory memory, int step) where TMemory : struct, IKernelMemory
    {
        RemovalChainKernel model = this;
        return ChainSearch.Run(ref model, memory, step, quantiles);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Read<TMemory>(TMemory memory) where TMemory : struct, IKernelMemory
    {
        for (int position = 0; position < product.Parts; position++)
            sequence.Put(memory, position, memory.Word(Solution + position));
        memory[Genes + product.Parts] = Opens;
        Measure(memory, 0, product.Parts, Totals);
        sequence.Number(memory, 0, restrictions.Count > 0 ? product.Parts : 0);
        memory[Breaches] = restrictions.Breaches(memory, sequence.Stations);
        memory[Pressure] = memory.Word(Hardness);
    }

    public long BeginStage<TMemory>(TMemory memory) where TMemory : struct, IKernelMemory
    {
        // Restrictions can trap a chain among infeasible solutions, so their price grows until it is out.
        int change = 1 + Math.Min(2 * memory[Pressure], Growth * memory[Pressure] / Math.Max(memory.Word(Stages), 1));
        int pressure = memory[Pressure] + (Violation(memory) > 0 && restrictions.Count > 0 ? change : -(change >> 2));
        memory[Pressure] = Math.Max(memory.Word(Hardness), Math.Min(pressure, MostPressure));
        return EnergyOf(memory, Totals) + Price(memory, (long)memory[Breaches] * Fault);
    }

    public long Fitness<TMemory>(TMemory memory) where TMemory : struct, IKernelMemory =>
        Violation(memory) > 0 ? Penalty.Infeasible + Violation(memory) : memory.Long(Energy);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Write<TMemory>(TMemory memory) where TMemory : struct, IKernelMemory
    {
        for (int word = 0; word < Overflow; word++)
            memory.Output(word, memory[Violation(memory) > 0 ? BestEnergy + (word & 1) : Totals + word]);
        for (int position = 0; position < product.Parts; position++)
            memory.Output(OutSolution + position, memory[Genes + position]);
        memory[Work] += product.Parts / 4;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long Try<TMemory>(TMemory memory, long bits, long ceiling) where TMemory : struct, IKernelMemory
    {
        // Near moves are the likely ones, and the cheap ones: distances are spread evenly over their logarithm.
        int parts = product.Parts, kind = (int)(bits >> 32) & 15, from = CounterRandom.Below(bits, 0, parts);
        int reach = 1 + CounterRandom.Below(bits, 16, 2 << ((int)(bits >> 36) & 7) * 3 / 4);
        int to = kind >= 12 ? from : from + ((bits & (1L << 39)) != 0 ? reach : -reach);
        if (to < 0 || to >= parts)
            return long.MaxValue;
        int low = Math.Min(from, to), high = Math.Max(from, to) + 1;
        memory.Copy(Genes + low, sequence.Saved + low, high - low);
        memory[Work] += 2 * (high - low);
        sequence.Rewrite(memory, kind, from, to, (int)(bits >> 40));
        bool isFree = sequence.Unblock(memory, low, high, (int)(bits >> 44) & 7);
        if (isFree && (int)(bits >> 47 & 63) * 4 < memory.Word(Shape))
            high = sequence.Repack(memory, low, high);
        long energy = isFree ? Judge(memory, low, high) : long.MaxValue;

        // Only the few moves that are good enough without restrictions pay for checking them.
        int renumbered = low, breaches = 0;
        if (energy <= ceiling && restrictions.Count > 0)
        {
            renumbered = memory[After + Count] == memory[Totals + Count] ? high : parts;
            sequence.Number(memory, low, renumbered);
            breaches = restrictions.Breaches(memory, sequence.Stations);
            energy += Price(memory, (long)breaches * Fault);
            memory[Work] += 2 * (renumbered - low + restrictions.Count);
        }

        if (energy <= ceiling)
        {
            memory.Copy(After, Totals, TotalsLength);
            memory[Breaches] = breaches;
        }
        else
        {
            for (int position = low; position < high; position++)
                sequence.Put(memory, position, memory[sequence.Saved + position]);
            sequence.Number(memory, low, renumbered);
        }

        return energy;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long EnergyOf<TMemory>(TMemory memory, int totals) where TMemory : struct, IKernelMemory =>
        Term(memory, 0, memory.Long(totals + Count)) + Term(memory, 1, memory.Long(totals + Squares))
            + Term(memory, 2, memory.Long(totals + Demand)) + Price(memory, memory.Long(totals + Overflow));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long Price<TMemory>(TMemory memory, long violation) where TMemory : struct, IKernelMemory =>
        violation * memory[Pressure] * (TypicalMove >> 20);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long Violation<TMemory>(TMemory memory) where TMemory : struct, IKernelMemory =>
        memory.Long(Totals + Overflow) + (long)memory[Breaches] * Fault;

    /// <summary>Leaves the solution's new totals in After, and returns their energy.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long Judge<TMemory>(TMemory memory, int low, int high) where TMemory : struct, IKernelMemory
    {
        int start = Math.Max(low - 1, 0), end = high;
        while ((memory[Genes + start] & Opens) == 0)
            start--;
        while ((memory[Genes + end] & Opens) == 0)
            end++;
        Measure(memory, start, end, After);
        sequence.Exchange(memory, low, high);
        Measure(memory, start, end, Before);
        sequence.Exchange(memory, low, high);
        for (int total = 0; total < TotalsLength; total += 2)
            memory.SetLong(After + total, memory.Long(Totals + total) + memory.Long(After + total) - memory.Long(Before + total));
        memory[Work] += 8 * (end - start);
        return EnergyOf(memory, After);
    }

    /// <summary>
    /// The totals of the whole stations from one position up to another. Overflow counts, and its square too.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Measure<TMemory>(TMemory memory, int start, int end, int totals) where TMemory : struct, IKernelMemory
    {
        ProductTables at = product;
        long count = 0, squares = 0, demand = 0, overflow = 0, load = 0;
        int first = 0;
        for (int position = start; position < end; position++)
        {
            int gene = memory[Genes + position], following = memory[Genes + position + 1];
            int part = gene & PartMask, closes = -(following >> 15);
            first = Branchless.Select(-(gene >> 15), gene, first);
            int next = Branchless.Select(closes, first, following);
            load += memory.Table(at.Times + part) + at.Change(memory, part, DirectionOf(gene), next & PartMask, DirectionOf(next));
            demand += (position + 1L) * memory.Table(at.Demands + part);
            if (closes != 0)
            {
                long idle = Math.Max(at.CycleTime - load, 0);
                long over = (Math.Min(load + idle - at.CycleTime, 1L << 32) * unit + (1 << 28) - 1) >> 28;
                squares += idle * idle / ProductTables.SquareDivisor;
                overflow += Math.Min(over, 1 << 20) * (Fault + Math.Min(over, 1 << 14)) >> 12;
                count++;
                load = 0;
            }
        }

        memory.SetLong(totals + Count, count);
        memory.SetLong(totals + Squares, squares);
        memory.SetLong(totals + Demand, demand);
        memory.SetLong(totals + Overflow, overflow);
    }
}
