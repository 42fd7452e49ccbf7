using System.Runtime.CompilerServices;

namespace GpuBalancer.Kernels;

/// <summary>Sums over a two-sided line at a takt. In scratch the counts take one word each, and the others two.</summary>
internal struct TaktSums
{
    public const int Length = 10;

    /// <summary>Those that have tasks.</summary>
    public int Stations, Sides;

    public long Energy, Cost, Overrun;

    /// <summary>Each side's squared share of idle time, times 65536.</summary>
    public long IdleSquares;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TaktSums Read<TMemory>(TMemory memory, int at) where TMemory : struct, IKernelMemory => new()
    {
        Stations = memory[at],
        Sides = memory[at + 1],
        Energy = memory.Long(at + 2),
        Cost = memory.Long(at + 4),
        Overrun = memory.Long(at + 6),
        IdleSquares = memory.Long(at + 8),
    };

    /// <summary>Adds up those of all lanes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly TaktSums OfTeam<TMemory>(TMemory memory) where TMemory : struct, IKernelMemory => new()
    {
        Stations = memory.Sum(Stations),
        Sides = memory.Sum(Sides),
        Energy = memory.LongSum(Energy),
        Cost = memory.LongSum(Cost),
        Overrun = memory.LongSum(Overrun),
        IdleSquares = memory.LongSum(IdleSquares),
    };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void Publish<TMemory>(TMemory memory, int at) where TMemory : struct, IKernelMemory
    {
        memory.Sync();
        memory[at] = Stations;
        memory[at + 1] = Sides;
        memory.SetLong(at + 2, Energy);
        memory.SetLong(at + 4, Cost);
        memory.SetLong(at + 6, Overrun);
        memory.SetLong(at + 8, IdleSquares);
        memory.Sync();
    }
}
