using System.Runtime.CompilerServices;
using static GpuBalancer.Kernels.LoadEnergy;

namespace GpuBalancer.Kernels;

/// <summary>
/// Keeps the loads of a chain's stations. Where a load is more than a sum, a station has further words: that sum, its copies, and the
/// sums of the other terms.
/// </summary>
internal readonly struct StationLoads<TTerms>(TTerms terms, int tasks, int horizon) where TTerms : struct, ILoadTerms
{
    private const int Sum = Assignment.Own + StationWords, Copies = Sum + 1, Terms = Sum + 2;

    private readonly TTerms terms = terms;
    private readonly int none = tasks, horizon = horizon;

    /// <summary>A station's own words.</summary>
    public int Words => IsSum ? StationWords : StationWords + 2 + terms.Words;

    private static bool IsSum
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => !TTerms.Exist && !TTerms.HasCopies;
    }

    /// <summary>Makes a station's further words afresh from its tasks and their sum, and returns its load. For one lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Fill<TMemory>(TMemory memory, int station, int sum, int copies) where TMemory : struct, IKernelMemory
    {
        if (IsSum)
            return sum;
        memory[station + Sum] = sum;
        memory[station + Copies] = copies;
        for (int word = 0; word < terms.Words; word++)
            memory[station + Terms + word] = 0;
        for (int position = 0; TTerms.Exist && position < memory[station + Assignment.Count]; position++)
        {
            int task = memory.Half(memory[station + Assignment.FirstSlot] + position);
            terms.Exchange(memory, station + Terms, station + Terms, memory[station + Row], none, task);
        }

        return After(memory, station, 0, none, none);
    }

    /// <summary>How a station's load changes when its sum does, as one task leaves and another arrives.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Change<TMemory>(TMemory memory, int station, int added, int leaving, int arriving) where TMemory : struct, IKernelMemory =>
        IsSum ? added : After(memory, station, added, leaving, arriving) - memory[station + Load];

    /// <summary>Takes an exchange into the further words. For a team, whose lanes have all read them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Exchange<TMemory>(TMemory memory, int station, int added, int leaving, int arriving) where TMemory : struct, IKernelMemory
    {
        if (IsSum || memory.Lane != 0)
            return;
        memory[station + Sum] += added;
        terms.Exchange(memory, station + Terms, station + Terms, memory[station + Row], leaving, arriving);
    }

    /// <summary>What is beyond the horizon is impossible, and stays so however many copies there are.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int After<TMemory>(TMemory memory, int station, int added, int leaving, int arriving) where TMemory : struct, IKernelMemory
    {
        int total = memory[station + Sum] + added + terms.Surplus(memory, station + Terms, memory[station + Row], leaving, arriving);
        total = Branchless.Max(total, 0);
        if (!TTerms.HasCopies)
            return total;
        int copies = Branchless.Select(Branchless.Less(horizon, total), 1, memory[station + Copies]);
        return (total + copies - 1) / copies;
    }
}
