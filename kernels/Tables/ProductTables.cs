using System.Runtime.CompilerServices;

namespace GpuBalancer.Kernels;

/// <summary>
/// Sizes and table offsets of a product to take apart. Directions are x+, x-, y+, y-, z+, z-, so opposite ones differ in bit 0.
/// </summary>
internal struct ProductTables
{
    public const int Directions = 6;

    /// <summary>Each station's squared idle time is divided by this, so that their sum fits.</summary>
    public const long SquareDivisor = 100_000;

    public int Parts, CycleTime;

    /// <summary>[part].</summary>
    public int Times, Demands;

    /// <summary>[from x parts + to]: moving and changing the tool. The diagonal is zero.</summary>
    public int Changes;

    /// <summary>[one direction xor the other].</summary>
    public int Turns;

    /// <summary>
    /// [part x 6 + direction] is where its blockers begin, and the next where they end. A part blocks itself where it can never leave.
    /// </summary>
    public int Blockers;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly long Change<TMemory>(TMemory memory, int from, int fromDirection, int to, int toDirection)
        where TMemory : struct, IKernelMemory =>
        (long)memory.Table(Changes + from * Parts + to) + memory.Table(Turns + (fromDirection ^ toDirection));

    /// <summary>Whether a part's blockers along a direction all come before a position. Their positions are in scratch.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly bool IsFree<TMemory>(TMemory memory, int part, int direction, int positions, int position)
        where TMemory : struct, IKernelMemory
    {
        int list = Blockers + part * Directions + direction, end = memory.Table(list + 1), spare = 0;
        for (int blocker = memory.Table(list); blocker < end; blocker++)
            spare |= position - 1 - memory[positions + memory.Table(blocker)];
        return spare >= 0;
    }
}
