using System.Runtime.CompilerServices;

namespace GpuBalancer.Kernels;

/// <summary>Sums over the sides of a two-sided line, two words each in scratch.</summary>
internal struct SideSums
{
    public const int Length = 10;

    /// <summary>The finishes, and their squared excess over the targets.</summary>
    public long Finishes, Squares;

    /// <summary>The energy beyond standby, the standby power, and the robots' cost.</summary>
    public long Active, Standby, Cost;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static SideSums Read<TMemory>(TMemory memory, int at) where TMemory : struct, IKernelMemory => new()
    {
        Finishes = memory.Long(at),
        Squares = memory.Long(at + 2),
        Active = memory.Long(at + 4),
        Standby = memory.Long(at + 6),
        Cost = memory.Long(at + 8),
    };

    /// <summary>Adds up those of all lanes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly SideSums OfTeam<TMemory>(TMemory memory) where TMemory : struct, IKernelMemory => new()
    {
        Finishes = memory.LongSum(Finishes),
        Squares = memory.LongSum(Squares),
        Active = memory.LongSum(Active),
        Standby = memory.LongSum(Standby),
        Cost = memory.LongSum(Cost),
    };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void Publish<TMemory>(TMemory memory, int at) where TMemory : struct, IKernelMemory
    {
        memory.Sync();
        memory.SetLong(at, Finishes);
        memory.SetLong(at + 2, Squares);
        memory.SetLong(at + 4, Active);
        memory.SetLong(at + 6, Standby);
        memory.SetLong(at + 8, Cost);
        memory.Sync();
    }
}
