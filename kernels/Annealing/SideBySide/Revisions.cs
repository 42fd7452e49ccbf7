using System.Runtime.CompilerServices;
using static GpuBalancer.Kernels.Timesheets;

namespace GpuBalancer.Kernels;

/// <summary>Writes a move into a lane's own timesheets.</summary>
internal static class Revisions
{
    /// <summary>With the move's robots or workers, counts and efforts, but with the old times. For a team.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Revision Untimed<TMemory, TWorkplaces>(
        TMemory memory, in SideBySideLayout at, in TWorkplaces workplaces, in SideBySideMove move, int lane)
        where TMemory : struct, IKernelMemory where TWorkplaces : struct, IWorkplaces
    {
        Revision revision = at.Sheets.Revise(memory, lane, move.Tasks.Here, move.Tasks.There);
        int from = at.Sheets.Record(revision.HereSheet, move.From), partnerFrom = at.Sheets.Record(revision.ThereSheet, move.PartnerFrom);
        memory.Sync();
        if (memory.Lane == 0 && move.IsRefit)
        {
            memory[from + Kind] = move.Kind;
            memory[partnerFrom + Kind] = move.PartnerKind;
        }
        else if (memory.Lane == 0)
        {
            int swaps = move.Tasks.IsSwap ? 1 : 0;
            Count(memory, workplaces, move.Tasks.Task, from, -1);
            Count(memory, workplaces, move.Tasks.Task, at.Sheets.Record(revision.ThereSheet, move.To), 1);
            Count(memory, workplaces, move.Tasks.Partner, partnerFrom, -swaps);
            Count(memory, workplaces, move.Tasks.Partner, at.Sheets.Record(revision.HereSheet, move.PartnerTo), swaps);
        }

        return revision;
    }

    /// <summary>With finishes that one lane guesses from the task times: the waiting either stays as it is, or vanishes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Revision Guessed<TMemory, TWorkplaces>(
        TMemory memory, in SideBySideLayout at, in TWorkplaces workplaces, in SideBySideMove move, int lane, int keepsWaiting, ref int work)
        where TMemory : struct, IKernelMemory where TWorkplaces : struct, IWorkplaces
    {
        Revision revision = Untimed(new LoneLane<TMemory>(memory), at, workplaces, move, lane);
        int from = at.Sheets.Record(revision.HereSheet, move.From), partnerFrom = at.Sheets.Record(revision.ThereSheet, move.PartnerFrom);
        if (move.IsRefit)
        {
            work += Refit(memory, at, workplaces, move.Tasks.Here, move.From, from, keepsWaiting);
            work += move.Replaces ? 0 : Refit(memory, at, workplaces, move.Tasks.There, move.PartnerFrom, partnerFrom, keepsWaiting);
            return revision;
        }

        int to = at.Sheets.Record(revision.ThereSheet, move.To), partnerTo = at.Sheets.Record(revision.HereSheet, move.PartnerTo);
        Transfer(memory, at, workplaces, move.Tasks.Task, from, to, keepsWaiting);
        if (move.Tasks.IsSwap)
            Transfer(memory, at, workplaces, move.Tasks.Partner, partnerFrom, partnerTo, keepsWaiting);
        return revision;
    }

    /// <summary>Adds a task to a workplace's count and effort, or takes it away.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Count<TMemory, TWorkplaces>(TMemory memory, in TWorkplaces workplaces, int task, int record, int sign)
        where TMemory : struct, IKernelMemory where TWorkplaces : struct, IWorkplaces
    {
        memory[record + Tasks] += sign;
        memory[record + Effort] += sign * workplaces.EffortOf(memory, task);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Transfer<TMemory, TWorkplaces>(
        TMemory memory, in SideBySideLayout at, in TWorkplaces workplaces, int task, int source, int target, int keepsWaiting)
        where TMemory : struct, IKernelMemory where TWorkplaces : struct, IWorkplaces
    {
        int old = memory[source + Kind], fresh = memory[target + Kind];
        for (int model = 0; model < at.Sheets.Models; model++)
        {
            Add(memory, source + 2 * model, -workplaces.Time(memory, old, task, model), -workplaces.Setup(memory, old, task, model),
                keepsWaiting);
            Add(memory, target + 2 * model, workplaces.Time(memory, fresh, task, model), workplaces.Setup(memory, fresh, task, model),
                keepsWaiting);
        }
    }

    /// <summary>Gives a workplace the times of its new robot or worker. Returns the work.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int Refit<TMemory, TWorkplaces>(
        TMemory memory, in SideBySideLayout at, in TWorkplaces workplaces, int station, int place, int record, int keepsWaiting)
        where TMemory : struct, IKernelMemory where TWorkplaces : struct, IWorkplaces
    {
        int kind = memory[record + Kind], count = memory[at.Assignment.At(station) + Assignment.Count];
        for (int model = 0; model < at.Sheets.Models; model++)
        {
            int busy = 0;
            for (int position = 0; position < count; position++)
            {
                int task = at.Assignment.TaskAt(memory, station, position);
                busy += workplaces.Time(memory, kind, task, model) & Branchless.Less(memory.Half(at.Places + task) ^ place, 1);
            }

            Add(memory, record + 2 * model, busy - memory[record + Busy + 2 * model], setup: 0, keepsWaiting);
        }

        return 2 * count * at.Sheets.Models;
    }

    /// <summary>Adds to the busy time of a workplace's model, and sets its finish from that.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Add<TMemory>(TMemory memory, int times, int added, int setup, int keepsWaiting)
        where TMemory : struct, IKernelMemory
    {
        int busy = memory[times + Busy], idle = Branchless.Max(memory[times + Finish] - busy + setup, 0);
        memory[times + Busy] = busy + added;
        memory[times + Finish] = busy + added + (idle & keepsWaiting);
    }
}
