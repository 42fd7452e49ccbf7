using System.Runtime.CompilerServices;
using static GpuBalancer.Kernels.Timesheets;

namespace GpuBalancer.Kernels;

/// <summary>
/// A move that touches just two workplaces: a task goes from one to the other, and maybe a partner comes back. Most moves are such, and a
/// lane can guess their outcome without timesheets of its own.
/// </summary>
internal struct Trade
{
    public int Task, Partner;

    /// <summary>The records of the two workplaces, and who works there.</summary>
    public int Source, Target, SourceKind, TargetKind;

    /// <summary>All ones or zeros. Without <see cref="KeepsWaiting"/> the guess is that all waiting at the two goes.</summary>
    public int Swaps, KeepsWaiting;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Trade Of<TMemory>(TMemory memory, in Timesheets sheets, in SideBySideMove move, int keepsWaiting)
        where TMemory : struct, IKernelMemory
    {
        int source = sheets.Record(sheets.Of(move.Tasks.Here), move.From), target = sheets.Record(sheets.Of(move.Tasks.There), move.To);
        return new Trade
        {
            Task = move.Tasks.Task,
            Partner = move.Tasks.Partner,
            Source = source,
            Target = target,
            SourceKind = memory[source + Kind],
            TargetKind = memory[target + Kind],
            Swaps = Branchless.Less(0, move.Tasks.Task ^ move.Tasks.Partner),
            KeepsWaiting = keepsWaiting,
        };
    }

    /// <summary>The source's finish in a model, and the change of its busy time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly int AtSource<TMemory, TWorkplaces>(TMemory memory, in TWorkplaces workplaces, int model, out int added)
        where TMemory : struct, IKernelMemory where TWorkplaces : struct, IWorkplaces =>
        FinishOf(memory, workplaces, Source, SourceKind, model, sign: -1, out added);

    /// <summary>Likewise the target's.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly int AtTarget<TMemory, TWorkplaces>(TMemory memory, in TWorkplaces workplaces, int model, out int added)
        where TMemory : struct, IKernelMemory where TWorkplaces : struct, IWorkplaces =>
        FinishOf(memory, workplaces, Target, TargetKind, model, sign: 1, out added);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly int FinishOf<TMemory, TWorkplaces>(
        TMemory memory, in TWorkplaces workplaces, int record, int kind, int model, int sign, out int added)
        where TMemory : struct, IKernelMemory where TWorkplaces : struct, IWorkplaces
    {
        added = sign * (workplaces.Time(memory, kind, Task, model) - (workplaces.Time(memory, kind, Partner, model) & Swaps));
        int setup = sign * (workplaces.Setup(memory, kind, Task, model) - (workplaces.Setup(memory, kind, Partner, model) & Swaps));
        return added + Branchless.Select(KeepsWaiting, memory[record + Finish + 2 * model] + setup, memory[record + Busy + 2 * model]);
    }
}
