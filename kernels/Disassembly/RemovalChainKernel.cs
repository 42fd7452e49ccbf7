using System.Runtime.CompilerServices;
using GpuBalancer.Kernels.Annealing;
using static GpuBalancer.Kernels.Annealing.Aspiration;

namespace GpuBalancer.Kernels.Disassembly;

/// <summary>
/// Anneals a disassembly line: its sequence, its directions and its station breaks. A move rewrites a window of positions, and only the
/// stations that overlap it are timed again. Stations may overflow on the way, at a price that Hardness sets.
/// Shape is the share of moves after which the breaks are set by next-fit, which carries a gain of room down the line.
/// </summary>
internal readonly struct RemovalChainKernel(ProductTables product, int typicalTime, int quantiles) : IKernel, IChainModel
{
    /// <summary>A gene is a part, its direction, and whether it opens a station.</summary>
    public const int PartMask = (1 << 12) - 1, DirectionShift = 12, Opens = 1 << 15;

    // The line's totals, each in two words, and then a window's own before and after a move.
    private const int Count = 0, Squares = 2, Demand = 4, Overflow = 6, TotalsLength = 8;
    private const int Totals = HeaderLength, Before = Totals + TotalsLength, After = Before + TotalsLength, Genes = After + TotalsLength;

    private readonly ProductTables product = product;
    private readonly int quantiles = quantiles;

    /// <summary>2^40 over a typical part's time.</summary>
    private readonly long unit = (1L << 40) / Math.Max(typicalTime, 1 << 10);

    public int ScratchLength => Saved + product.Parts;

    private int Positions => Genes + product.Parts + 1;

    private int Saved => Positions + product.Parts;

    public bool Run<TMemory>(TMemory memory, int step) where TMemory : struct, IKernelMemory
    {
        RemovalChainKernel model = this;
        return ChainSearch.Run(ref model, memory, step, quantiles);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Read<TMemory>(TMemory memory) where TMemory : struct, IKernelMemory
    {
        for (int position = 0; position < product.Parts; position++)
            Put(memory, position, memory.Word(Line + position));
        memory[Genes + product.Parts] = Opens;
        Measure(memory, 0, product.Parts, Totals);
    }

    public long BeginStage<TMemory>(TMemory memory) where TMemory : struct, IKernelMemory => EnergyOf(memory, Totals);

    public long Merit<TMemory>(TMemory memory) where TMemory : struct, IKernelMemory =>
        memory.Long(Totals + Overflow) > 0 ? long.MaxValue : memory.Long(Energy);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Write<TMemory>(TMemory memory) where TMemory : struct, IKernelMemory
    {
        for (int word = 0; word < Overflow; word++)
            memory.Output(word, memory[Totals + word]);
        for (int position = 0; position < product.Parts; position++)
            memory.Output(OutLine + position, memory[Genes + position]);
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
        memory.Copy(Genes + low, Saved + low, high - low);
        memory[Work] += 2 * (high - low);
        Rewrite(memory, kind, from, to, (int)(bits >> 40));
        bool isFree = Unblock(memory, low, high, (int)(bits >> 44) & 7);
        if (isFree && (int)(bits >> 47 & 63) * 4 < memory.Word(Shape))
            high = Repack(memory, low, high);
        long energy = isFree ? Judge(memory, low, high) : long.MaxValue;
        if (energy <= ceiling)
        {
            memory.Copy(After, Totals, TotalsLength);
        }
        else
        {
            for (int position = low; position < high; position++)
                Put(memory, position, memory[Saved + position]);
        }

        return energy;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int DirectionOf(int gene) => (gene >> DirectionShift) & 7;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long EnergyOf<TMemory>(TMemory memory, int totals) where TMemory : struct, IKernelMemory =>
        Term(memory, 0, memory.Long(totals + Count)) + Term(memory, 1, memory.Long(totals + Squares))
            + Term(memory, 2, memory.Long(totals + Demand))
        + memory.Long(totals + Overflow) * memory.Word(Hardness) * (TypicalMove >> 20);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Put<TMemory>(TMemory memory, int position, int gene) where TMemory : struct, IKernelMemory
    {
        memory[Genes + position] = gene;
        memory[Positions + (gene & PartMask)] = position;
    }

    /// <summary>Of 16 kinds: 4 swap two parts, 7 move one, 1 moves a break, 2 turn a part, and 2 make or remove a break.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Rewrite<TMemory>(TMemory memory, int kind, int from, int to, int bits) where TMemory : struct, IKernelMemory
    {
        int gene = memory[Genes + from], other = memory[Genes + to], way = from < to ? 1 : -1;
        if (kind < 4)
        {
            Put(memory, from, (other & ~Opens) | (gene & Opens));
            Put(memory, to, (gene & ~Opens) | (other & Opens));
        }
        else if (kind < 11)
        {
            // Either the breaks stay where they are, or they travel with the parts and one station grows by the moved one.
            int travel = (bits & 3) == 0 ? 0 : Opens;
            for (int position = from; position != to; position += way)
                Put(memory, position, (memory[Saved + position + way] & (~Opens | travel)) | (memory[Saved + position] & Opens & ~travel));
            Put(memory, to, (gene & ~Opens) | (other & Opens & ~travel));
            // A moved part that opened its station leaves that to the next one; and one put before an opener may take its place.
            int heir = Math.Min(from + (way > 0 ? 0 : 1), Math.Max(from, to));
            int takes = way < 0 && (to == 0 || (bits & 4) != 0) ? other & travel : 0;
            memory[Genes + heir] |= gene & travel;
            memory[Genes + to + 1] ^= takes;
            memory[Genes + to] |= takes;
        }
        else if (kind == 11)
        {
            memory[Genes + from] = (gene & ~Opens) | (other & Opens);
            memory[Genes + to] = (other & ~Opens) | (gene & Opens);
        }
        else
        {
            memory[Genes + from] = kind < 14
                ? (gene & (PartMask | Opens)) | ((bits & 255) * ProductTables.Directions >> 8 << DirectionShift)
                : gene ^ Opens;
        }

        memory[Genes] |= Opens;
    }

    /// <summary>Turns each blocked part of a window to a free direction. False if one has none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Unblock<TMemory>(TMemory memory, int low, int high, int offset) where TMemory : struct, IKernelMemory
    {
        int end = high;
        for (int position = low; position < end; position++)
        {
            int gene = memory[Genes + position], part = gene & PartMask, direction = DirectionOf(gene), tried = 0;
            for (; tried <= ProductTables.Directions && !product.IsFree(memory, part, direction, Positions, position); tried++)
                direction = (offset + tried) % ProductTables.Directions;
            memory[Genes + position] = (gene & (PartMask | Opens)) | (direction << DirectionShift);
            end = tried > ProductTables.Directions ? -1 : end;
        }

        return end >= 0;
    }

    /// <summary>Sets the breaks by next-fit from a window on, until one falls where it was. Returns the window's new end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Repack<TMemory>(TMemory memory, int low, int high) where TMemory : struct, IKernelMemory
    {
        ProductTables at = product;
        int start = Math.Max(low - 1, 0), end = at.Parts;
        while ((memory[Genes + start] & Opens) == 0)
            start--;
        int first = memory[Genes + start];
        long path = memory.Table(at.Times + (first & PartMask));
        for (int position = start + 1; position < end; position++)
        {
            int last = memory[Genes + position - 1], gene = memory[Genes + position];
            int part = gene & PartMask, time = memory.Table(at.Times + part);
            long longer = path + time + at.Change(memory, last & PartMask, DirectionOf(last), part, DirectionOf(gene));
            int opens = (int)((at.CycleTime - longer - at.Change(memory, part, DirectionOf(gene), first & PartMask, DirectionOf(first)))
                >> 63) & (low - 1 - position) >> 31;
            int isBeyond = (high - 1 - position) >> 31;
            memory[Saved + position] = Branchless.Select(isBeyond, gene, memory[Saved + position]);
            memory[Genes + position] = (gene & ~Opens) | (opens & Opens);
            first = Branchless.Select(opens, gene, first);
            path = (longer & ~opens) | (long)(time & opens);
            end = Branchless.Select(opens & isBeyond & -(gene >> 15), position, end);
        }

        return end;
    }

    /// <summary>Leaves the line's new totals in After, and returns their energy.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long Judge<TMemory>(TMemory memory, int low, int high) where TMemory : struct, IKernelMemory
    {
        int start = Math.Max(low - 1, 0), end = high;
        while ((memory[Genes + start] & Opens) == 0)
            start--;
        while ((memory[Genes + end] & Opens) == 0)
            end++;
        Measure(memory, start, end, After);
        Exchange(memory, low, high);
        Measure(memory, start, end, Before);
        Exchange(memory, low, high);
        for (int total = 0; total < TotalsLength; total += 2)
            memory.SetLong(After + total, memory.Long(Totals + total) + memory.Long(After + total) - memory.Long(Before + total));
        memory[Work] += 8 * (end - start);
        return EnergyOf(memory, After);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Exchange<TMemory>(TMemory memory, int low, int high) where TMemory : struct, IKernelMemory
    {
        for (int position = low; position < high; position++)
        {
            int gene = memory[Genes + position];
            memory[Genes + position] = memory[Saved + position];
            memory[Saved + position] = gene;
        }
    }

    /// <summary>
    /// The totals of the whole stations from one position up to another. Overflow counts 4096 for a typical time, and its square too.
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
                overflow += Math.Min(over, 1 << 20) * (4096 + Math.Min(over, 1 << 14)) >> 12;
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
