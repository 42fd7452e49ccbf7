using System.Runtime.CompilerServices;
using static GpuBalancer.Kernels.RemovalSequence;

namespace GpuBalancer.Kernels;

/// <summary>The objectives of a disassembly line and its overload, or their change; and the positions that a move has timed.</summary>
internal struct RemovalTotals
{
    public long Squares, Demand, Overload;
    public int Count, Start, End;
}

/// <summary>Works out what a <see cref="RemovalMove"/> would do. Only the stations that overlap its window are timed.</summary>
internal readonly struct RemovalTiming(ProductTables product, int typicalTime)
{
    public readonly RemovalSequence At = new(product.Parts);
    private readonly ProductTables product = product;
    private readonly long unit = Scalarisation.OverloadUnit(typicalTime);

    /// <summary>Notes which parts of the window must turn, and the change of demand. False if one is blocked in all directions.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Unblock<TMemory>(TMemory memory, ref RemovalMove move, ref RemovalTotals change) where TMemory : struct, IKernelMemory
    {
        int end = move.High;
        for (int position = move.Low; position <= end; position++)
        {
            int gene = move.GeneAt(memory, position), part = gene & PartMask, old = memory.Half(Genes + position) & PartMask;
            change.Demand += (position + 1L) * (memory.Table(product.Demands + part) - memory.Table(product.Demands + old));
            if (!IsFree(memory, move, part, DirectionOf(gene), position))
            {
                move.Turned |= 1L << (position - move.Low);
                end = FreeDirection(memory, move, part, position) < 0 ? -1 : end;
            }
        }

        return end >= 0;
    }

    /// <summary>
    /// Goes along the line from the station before the window, until a new break falls where an old one was. If it records, it leaves
    /// the new genes, stations and loads in the trial.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Time<TMemory>(TMemory memory, in RemovalMove move, ref RemovalTotals change, bool records)
        where TMemory : struct, IKernelMemory
    {
        int opener = Math.Max(move.Low - 1, 0), parts = At.Parts, end = parts + 1, station = 0;
        while ((memory.Half(Genes + opener) & Opens) == 0)
            opener--;
        int first = GeneAt(memory, move, opener), last = first, old = opener;
        long path = memory.Table(product.Times + (first & PartMask));
        change.Start = opener;
        for (int position = opener + 1; position < end; position++)
        {
            int gene = GeneAt(memory, move, position), time = memory.Table(product.Times + (gene & PartMask));
            long longer = path + Change(memory, last, gene) + time;
            if (move.Repacks & (position >= move.Low) & (position < parts))
                gene = (gene & ~Opens) | (longer + Change(memory, gene, first) > product.CycleTime ? Opens : 0);
            if (records)
            {
                memory.SetHalf(At.TrialGenes + position - 1, last);
                memory.SetHalf(At.TrialStations + position - 1, station);
            }

            int oldOpens = memory.Half(Genes + position) & Opens;
            if (oldOpens != 0)
            {
                Add(ref change, memory[At.Loads + old], -1);
                old = position;
            }

            if ((gene & Opens) != 0)
            {
                int load = (int)Math.Min(path + Change(memory, last, first), int.MaxValue);
                Add(ref change, load, 1);
                if (records)
                    memory[At.TrialLoads + opener] = load;
                (first, opener, longer, station) = (gene, position, time, station + 1);
                end = (oldOpens != 0) & (position > move.High) ? position : end;
            }

            (last, path) = (gene, longer);
        }

        change.End = Math.Min(end, parts);
    }

    /// <summary>The totals of the whole line. It sets each station's load and each part's station. For a team.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public RemovalTotals TimeAll<TMemory>(TMemory memory) where TMemory : struct, IKernelMemory
    {
        RemovalTotals own = default;
        for (int position = memory.Lane; position < At.Parts; position += TMemory.Lanes)
        {
            int gene = memory.Half(Genes + position);
            if ((gene & Opens) != 0)
                Add(ref own, memory[At.Loads + position] = LoadFrom(memory, position), 1);
            own.Demand += (position + 1L) * memory.Table(product.Demands + (gene & PartMask));
        }

        for (int position = 0, station = -1; position < At.Parts; position++)
        {
            station += memory.Half(Genes + position) >> 15;
            memory.SetHalf(At.Stations + (memory.Half(Genes + position) & PartMask), station);
        }

        own.Count = memory.Sum(own.Count);
        (own.Squares, own.Demand, own.Overload) = (memory.LongSum(own.Squares), memory.LongSum(own.Demand), memory.LongSum(own.Overload));
        return own;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int LoadFrom<TMemory>(TMemory memory, int opener) where TMemory : struct, IKernelMemory
    {
        int first = memory.Half(Genes + opener), position = opener + 1;
        long path = memory.Table(product.Times + (first & PartMask));
        for (; (memory.Half(Genes + position) & Opens) == 0; position++)
        {
            int gene = memory.Half(Genes + position);
            path += Change(memory, memory.Half(Genes + position - 1), gene) + memory.Table(product.Times + (gene & PartMask));
        }

        return (int)Math.Min(path + Change(memory, memory.Half(Genes + position - 1), first), int.MaxValue);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Add(ref RemovalTotals totals, int load, int sign)
    {
        long idle = Branchless.Max(product.CycleTime - load, 0);
        totals.Squares += sign * (idle * idle / ProductTables.SquareDivisor);
        totals.Count += sign;
        if (load > product.CycleTime)
            totals.Overload += sign * Scalarisation.Overload(load - product.CycleTime, unit);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long Change<TMemory>(TMemory memory, int from, int to) where TMemory : struct, IKernelMemory =>
        product.Change(memory, from & PartMask, DirectionOf(from), to & PartMask, DirectionOf(to));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int GeneAt<TMemory>(TMemory memory, in RemovalMove move, int position) where TMemory : struct, IKernelMemory
    {
        if ((position < move.Low) | (position > move.Last))
            return memory.Half(Genes + position);
        int gene = move.GeneAt(memory, position);
        return (position > move.High) | (((move.Turned >> (position - move.Low)) & 1) == 0)
            ? gene
            : (gene & (PartMask | Opens)) | (FreeDirection(memory, move, gene & PartMask, position) << DirectionShift);
    }

    /// <summary>Negative if there is none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int FreeDirection<TMemory>(TMemory memory, in RemovalMove move, int part, int position) where TMemory : struct, IKernelMemory
    {
        int found = -1;
        for (int tried = 0; (tried < ProductTables.Directions) & (found < 0); tried++)
        {
            int direction = (move.FirstDirection + tried) % ProductTables.Directions;
            found = direction | (IsFree(memory, move, part, direction, position) ? 0 : -1);
        }

        return found;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsFree<TMemory>(TMemory memory, in RemovalMove move, int part, int direction, int position)
        where TMemory : struct, IKernelMemory
    {
        int list = product.Blockers + part * ProductTables.Directions + direction, end = memory.Table(list + 1), spare = 0;
        for (int blocker = memory.Table(list); blocker < end; blocker++)
            spare |= position - 1 - move.Destination(memory.Half(At.Positions + memory.Table(blocker)));
        return spare >= 0;
    }
}
