using System.Runtime.CompilerServices;

namespace GpuBalancer.Kernels;

/// <summary>A disassembly line in a chain's scratch, and the moves that rewrite a window of it. Saved holds the window as it was.</summary>
internal readonly struct RemovalSequence(ProductTables product)
{
    /// <summary>A gene is a part, its direction, and whether it opens a station.</summary>
    public const int PartMask = (1 << 12) - 1, DirectionShift = 12, Opens = 1 << 15;

    public const int Genes = RemovalChainKernel.OwnScratch;

    private readonly ProductTables product = product;

    public int Positions => Genes + product.Parts + 1;

    public int Saved => Positions + product.Parts;

    /// <summary>[part], only under restrictions.</summary>
    public int Stations => Saved + product.Parts;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int DirectionOf(int gene) => (gene >> DirectionShift) & 7;

    /// <summary>Notes the stations of the parts from one position up to another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Number<TMemory>(TMemory memory, int start, int end) where TMemory : struct, IKernelMemory
    {
        int station = start == 0 || start == end ? -1 : memory[Stations + (memory[Genes + start - 1] & PartMask)];
        for (int position = start; position < end; position++)
        {
            station += memory[Genes + position] >> 15;
            memory[Stations + (memory[Genes + position] & PartMask)] = station;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Put<TMemory>(TMemory memory, int position, int gene) where TMemory : struct, IKernelMemory
    {
        memory[Genes + position] = gene;
        memory[Positions + (gene & PartMask)] = position;
    }

    /// <summary>Of 16 kinds: 4 swap two parts, 7 move one, 1 moves a break, 2 turn a part, and 2 make or remove a break.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Rewrite<TMemory>(TMemory memory, int kind, int from, int to, int bits) where TMemory : struct, IKernelMemory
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
    public bool Unblock<TMemory>(TMemory memory, int low, int high, int offset) where TMemory : struct, IKernelMemory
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
    public int Repack<TMemory>(TMemory memory, int low, int high) where TMemory : struct, IKernelMemory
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

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Exchange<TMemory>(TMemory memory, int low, int high) where TMemory : struct, IKernelMemory
    {
        for (int position = low; position < high; position++)
        {
            int gene = memory[Genes + position];
            memory[Genes + position] = memory[Saved + position];
            memory[Saved + position] = gene;
        }
    }
}
