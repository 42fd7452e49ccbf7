using System.Runtime.CompilerServices;
using static GpuBalancer.Kernels.RemovalSequence;

namespace GpuBalancer.Kernels;

/// <summary>A rewriting of a window of a disassembly line's genes. It is read position by position, and changes nothing.</summary>
internal struct RemovalMove
{
    /// <summary>The window, both ends included.</summary>
    public int Low, High;

    /// <summary>Whether the breaks are set by next-fit from the window on, which carries a gain of room down the line.</summary>
    public bool Repacks;

    /// <summary>A bit for each position from <see cref="Low"/> on whose part is blocked in its direction, and takes another.</summary>
    public long Turned;

    /// <summary>Where the search for that direction begins.</summary>
    public int FirstDirection;

    /// <summary>The genes at both ends, and how far the parts and the breaks between them are read from.</summary>
    private int atLow, atHigh, partShift, breakShift;

    /// <summary>Where the parts that were at both ends go.</summary>
    private int lowGoesTo, highGoesTo;

    /// <summary>A position that no longer opens a station, and one that now does; or -1.</summary>
    private int closed, opened;

    /// <summary>
    /// Of 16 kinds: 4 swap two parts, 7 move one, 1 moves a break, 2 turn a part, and 2 make or remove a break. Near moves are the likely
    /// ones, and the cheap ones: distances are spread evenly over their logarithm. False if the move would change nothing.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Draw<TMemory>(TMemory memory, int parts, in Proposal proposal, out RemovalMove move)
        where TMemory : struct, IKernelMemory
    {
        int kind = proposal.Kind & 15, from = CounterRandom.Below(proposal.Bits, 0, parts), bits = (int)(proposal.Bits >> 32);
        int reach = 1 + CounterRandom.Below(proposal.Bits, 16, Math.Min(2 << (((proposal.Kind >> 4) & 7) * 3 >> 2), Math.Min(63, parts)));
        int wanted = kind >= 12 ? from : from + ((bits & 256) != 0 ? reach : -reach), to = Math.Max(0, Math.Min(wanted, parts - 1));
        int low = Math.Min(from, to), high = Math.Max(from, to), first = memory.Half(Genes + low), last = memory.Half(Genes + high);
        move = new RemovalMove { Low = low, High = high, lowGoesTo = low, highGoesTo = high, closed = -1, opened = -1 };
        move.Repacks = ((proposal.Kind >> 8) & 255) < memory.Word(Scalarisation.Shape);
        move.FirstDirection = (bits >> 9) & 7;
        if (kind < 4)
        {
            (move.atLow, move.atHigh, move.lowGoesTo, move.highGoesTo) = (Mix(last, first), Mix(first, last), high, low);
        }
        else if (kind < 11)
        {
            // Either the breaks stay where they are, or they travel with the parts and one station grows by the moved one.
            move.Shift(memory, from < to, travels: (bits & 3) != 0, leads: (low == 0) | ((bits & 4) != 0));
        }
        else if (kind == 11)
        {
            (move.atLow, move.atHigh) = (Mix(first, last), Mix(last, first));
        }
        else
        {
            int turned = (first & (PartMask | Opens)) | ((bits & 255) * ProductTables.Directions >> 8 << DirectionShift);
            move.atLow = move.atHigh = kind < 14 ? turned : first ^ Opens;
        }

        move.atLow |= low == 0 ? Opens : 0;
        move.atHigh = low == high ? move.atLow : move.atHigh;
        return (wanted == to) & (move.Repacks | (move.atLow != first) | (move.atHigh != last));
    }

    /// <summary>The new gene, before any part is turned.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly int GeneAt<TMemory>(TMemory memory, int position) where TMemory : struct, IKernelMemory
    {
        int isInside = Branchless.Less(Low, position) & Branchless.Less(position, High);
        int gene = Mix(memory.Half(Genes + position + (partShift & isInside)), memory.Half(Genes + position + (breakShift & isInside)));
        gene = Branchless.Select(Is(position, Low), atLow, Branchless.Select(Is(position, High), atHigh, gene));
        return (gene & ~(Opens & Is(position, closed))) | (Opens & Is(position, opened));
    }

    /// <summary>Where the part goes that is now at a position.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly int Destination(int position) =>
        Branchless.Select(Is(position, Low), lowGoesTo, Branchless.Select(Is(position, High), highGoesTo,
            position - (partShift & Branchless.Less(Low, position) & Branchless.Less(position, High))));

    /// <summary>The last position whose gene may change, unless the move repacks.</summary>
    public readonly int Last => Math.Max(High, opened);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Is(int position, int other) => Branchless.Less((position ^ other) & int.MaxValue, 1);

    /// <summary>One gene's part and direction with another's break.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Mix(int part, int opens) => (part & ~Opens) | (opens & Opens);

    /// <summary>Takes the part at one end to the other. It leaves its break to the next part, and may lead its new station.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Shift<TMemory>(TMemory memory, bool isForward, bool travels, bool leads) where TMemory : struct, IKernelMemory
    {
        int first = memory.Half(Genes + Low), last = memory.Half(Genes + High);
        partShift = isForward ? 1 : -1;
        breakShift = travels ? partShift : 0;
        if (isForward)
        {
            int second = memory.Half(Genes + Low + 1);
            (lowGoesTo, highGoesTo) = (High, High - 1);
            (atLow, atHigh) = (Mix(second, travels ? second | first : first), Mix(first, travels ? 0 : last));
        }
        else
        {
            int before = memory.Half(Genes + Math.Max(High - 1, 0));
            (lowGoesTo, highGoesTo) = (Low + 1, Low);
            (atLow, atHigh) = (Mix(last, travels & !leads ? 0 : first), Mix(before, travels ? before : last));
            closed = travels & leads ? Low + 1 : -1;
            opened = travels & ((last & Opens) != 0) ? High + 1 : -1;
        }
    }
}
