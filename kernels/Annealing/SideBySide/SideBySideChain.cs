using System.Runtime.CompilerServices;
using static GpuBalancer.Kernels.Scalarisation;
using static GpuBalancer.Kernels.Timesheets;

namespace GpuBalancer.Kernels;

/// <summary>
/// Anneals a two-sided or multi-manned line by moving a task, swapping two, or changing who works where. The lanes guess a move's finishes
/// from its task times. Only for a survivor does the team work out the waiting.
/// </summary>
internal readonly struct SideBySideChain<TWorkplaces, TPrecedence, TRestrictions>(
    SideBySideLayout layout, TWorkplaces workplaces, TPrecedence precedence, TRestrictions restrictions) : IChain
    where TWorkplaces : struct, IWorkplaces where TPrecedence : struct, IPrecedence where TRestrictions : struct, IRestrictions
{
    private readonly SideBySideLayout at = layout;
    private readonly TWorkplaces workplaces = workplaces;
    private readonly TPrecedence precedence = precedence;
    private readonly TRestrictions restrictions = restrictions;

    public int ScratchLength => workplaces.End;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Read<TMemory>(TMemory memory) where TMemory : struct, IKernelMemory
    {
        int tasks = at.Assignment.Tasks, stations = memory.Word(ChainRow.Stations), places = 2 * Solution + tasks + stations;
        int all = stations * at.Sheets.Workplaces;
        for (int task = memory.Lane; task < tasks; task += TMemory.Lanes)
            memory.SetHalf(at.Places + task, memory.Input(places + task));
        for (int workplace = memory.Lane; workplace < all; workplace += TMemory.Lanes)
            memory[at.Sheets.Of(0) + workplace * at.Sheets.RecordLength + Kind] = memory.Input(places + tasks + workplace);
        for (int kind = memory.Lane; kind < workplaces.Kinds; kind += TMemory.Lanes)
            memory.SetHalf(at.Spare + kind, memory.Input(places + tasks + all + kind));
        at.Assignment.Read(memory, 2 * Solution);
        precedence.SetRanges(memory, stations);
        TimeAll(memory);
        Begin(memory, at.OutputWords);
        memory.Publish(ChainState.Breaches, Breaches.Count(memory, restrictions, TaskMove.None, tasks));
        workplaces.Adapt(memory, at.Sheets);
        workplaces.Sum(memory, at.Sheets);
    }

    public bool NeedsPressure<TMemory>(TMemory memory) where TMemory : struct, IKernelMemory =>
        (memory[ChainState.Breaches] > 0) | workplaces.IsOverloaded(memory);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void BeginStage<TMemory>(TMemory memory) where TMemory : struct, IKernelMemory
    {
        int work = 0;
        workplaces.Adapt(memory, at.Sheets);
        workplaces.Sum(memory, at.Sheets);
        memory.PublishLong(Energy, workplaces.EnergyWith(memory, at.Sheets, at.Sheets.Unchanged(0, 0), ref work));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Survives<TMemory>(TMemory memory, in Proposal proposal, ref int work) where TMemory : struct, IKernelMemory
    {
        work += 16;
        // Lanes mostly guess that the waiting stays as it is, which few moves survive. At times they hope that all of it goes. That lets
        // through the moves whose only gain is a better order.
        int keepsWaiting = ~Branchless.Less((proposal.Kind >> 8) & 255, memory.Word(Optimism));
        if (!Draw(memory, proposal, out SideBySideMove move) || (keepsWaiting != 0 && move.OnlyReorders))
            return false;
        Revision revision = Revise(new LoneLane<TMemory>(memory), move, proposal.Lane);
        if (move.IsRefit)
        {
            work += Refit(memory, move.Tasks.Here, move.From, revision.HereSheet, keepsWaiting);
            work += move.Replaces ? 0 : Refit(memory, move.Tasks.There, move.PartnerFrom, revision.ThereSheet, keepsWaiting);
        }
        else
        {
            Transfer(memory, move.Tasks.Task, Workplace(revision.HereSheet, move.From), Workplace(revision.ThereSheet, move.To), keepsWaiting);
            if (move.Tasks.IsSwap)
            {
                Transfer(memory, move.Tasks.Partner,
                    Workplace(revision.ThereSheet, move.PartnerFrom), Workplace(revision.HereSheet, move.PartnerTo), keepsWaiting);
            }
        }

        return workplaces.EnergyWith(memory, at.Sheets, revision, ref work) - memory.Long(Energy) + PriceOfBreaches(memory, move.Breaches)
            <= proposal.Allowance;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long Try<TMemory>(TMemory memory, in Proposal proposal, ref int work) where TMemory : struct, IKernelMemory
    {
        if (!Draw(memory, proposal, out SideBySideMove move))
            return IChain.Rejected;
        if (!move.IsRefit)
        {
            bool stays = move.Tasks.Here == move.Tasks.There;
            int leaving = stays ? move.Tasks.Task : move.Tasks.IsSwap ? move.Tasks.Partner : -1, luck = (int)(proposal.Bits >> 37);
            move.Position = AnyPosition(memory, move.Tasks.Task, move.Tasks.There, leaving, luck);
            // Within one station the partner keeps its position, and only changes its workplace.
            if (move.Tasks.IsSwap & !stays)
                move.PartnerPosition = AnyPosition(memory, move.Tasks.Partner, move.Tasks.Here, move.Tasks.Task, luck >> 7);
        }

        memory.Sync();
        Revision revision = Revise(memory, move, lane: 0);
        work += 32 + SideBySideTiming.Run(memory, at, workplaces, move, revision);
        long energy = workplaces.EnergyWith(memory, at.Sheets, revision, ref work);
        long change = energy - memory.Long(Energy) + PriceOfBreaches(memory, move.Breaches);
        if (change <= proposal.Allowance)
        {
            Commit(memory, move, revision, energy);
            work += 24 * (2 + at.Sheets.Models);
        }

        memory.Sync();
        return change <= proposal.Allowance ? change : IChain.Rejected;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Keep<TMemory>(TMemory memory, bool evenIfEqual) where TMemory : struct, IKernelMemory
    {
        if (!workplaces.IsBest(memory, at.Sheets, evenIfEqual))
            return;
        int tasks = at.Assignment.Tasks, all = memory.Word(ChainRow.Stations) * at.Sheets.Workplaces;
        at.Assignment.Write(memory, OutSolution);
        for (int task = memory.Lane; task < tasks; task += TMemory.Lanes)
            memory.Output(OutSolution + tasks + task, memory.Half(at.Places + task));
        for (int workplace = memory.Lane; workplace < all; workplace += TMemory.Lanes)
            memory.Output(OutSolution + 2 * tasks + workplace, memory[Workplace(at.Sheets.Of(0), workplace) + Kind]);
    }

    public bool IsDone<TMemory>(TMemory memory) where TMemory : struct, IKernelMemory => false;

    public long Recount<TMemory>(TMemory memory) where TMemory : struct, IKernelMemory
    {
        int work = 0;
        TimeAll(memory);
        workplaces.Sum(memory, at.Sheets);
        return workplaces.EnergyWith(memory, at.Sheets, at.Sheets.Unchanged(0, 0), ref work)
            + PriceOfBreaches(memory, Breaches.Count(memory, restrictions, TaskMove.None, at.Assignment.Tasks));
    }

    /// <summary>Adds to the busy time of a workplace's model, and sets its finish from that.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Guess<TMemory>(TMemory memory, int times, int added, int setup, int keepsWaiting) where TMemory : struct, IKernelMemory
    {
        int busy = memory[times + Busy], idle = Branchless.Max(memory[times + Finish] - busy + setup, 0);
        memory[times + Busy] = busy + added;
        memory[times + Finish] = busy + added + (idle & keepsWaiting);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Workplace(int sheet, int place) => sheet + place * at.Sheets.RecordLength;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Draw<TMemory>(TMemory memory, in Proposal proposal, out SideBySideMove move) where TMemory : struct, IKernelMemory
    {
        move = default;
        if ((workplaces.Kinds > 1) & ((proposal.Kind & (TWorkplaces.RefitInterval - 1)) == 0))
            return SideBySideProposals.DrawRefit(memory, at, workplaces.Kinds, proposal.Bits, ref move);
        if (!SideBySideProposals.DrawTasks(memory, at, workplaces, precedence, proposal.Bits, ref move))
            return false;
        move.Breaches = Breaches.Change(memory, restrictions, move.Tasks);
        return move.Breaches != Breaches.Forbidden;
    }

    /// <summary>The two timesheets with the move's robots or workers, counts and efforts, but with the old times. For a team.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Revision Revise<TMemory>(TMemory memory, in SideBySideMove move, int lane) where TMemory : struct, IKernelMemory
    {
        Revision revision = at.Sheets.Revise(memory, lane, move.Tasks.Here, move.Tasks.There);
        memory.Sync();
        if (memory.Lane == 0 && move.IsRefit)
        {
            memory[Workplace(revision.HereSheet, move.From) + Kind] = move.Kind;
            memory[Workplace(revision.ThereSheet, move.PartnerFrom) + Kind] = move.PartnerKind;
        }
        else if (memory.Lane == 0)
        {
            Count(memory, move.Tasks.Task, Workplace(revision.HereSheet, move.From), -1);
            Count(memory, move.Tasks.Task, Workplace(revision.ThereSheet, move.To), 1);
            Count(memory, move.Tasks.Partner, Workplace(revision.ThereSheet, move.PartnerFrom), move.Tasks.IsSwap ? -1 : 0);
            Count(memory, move.Tasks.Partner, Workplace(revision.HereSheet, move.PartnerTo), move.Tasks.IsSwap ? 1 : 0);
        }

        return revision;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Count<TMemory>(TMemory memory, int task, int record, int sign) where TMemory : struct, IKernelMemory
    {
        memory[record + Timesheets.Tasks] += sign;
        memory[record + Effort] += sign * workplaces.EffortOf(memory, task);
    }

    /// <summary>Moves a task's times from one workplace to another. Their waiting and their other setups stay, or vanish.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Transfer<TMemory>(TMemory memory, int task, int source, int target, int keepsWaiting)
        where TMemory : struct, IKernelMemory
    {
        int old = memory[source + Kind], fresh = memory[target + Kind];
        for (int model = 0; model < at.Sheets.Models; model++)
        {
            Guess(memory, source + 2 * model, -workplaces.Time(memory, old, task, model), -workplaces.Setup(memory, old, task, model),
                keepsWaiting);
            Guess(memory, target + 2 * model, workplaces.Time(memory, fresh, task, model), workplaces.Setup(memory, fresh, task, model),
                keepsWaiting);
        }
    }

    /// <summary>Gives a workplace the times of its new robot or worker, likewise. Returns the work.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Refit<TMemory>(TMemory memory, int station, int place, int sheet, int keepsWaiting)
        where TMemory : struct, IKernelMemory
    {
        int record = Workplace(sheet, place), kind = memory[record + Kind], count = memory[at.Assignment.At(station) + Assignment.Count];
        for (int model = 0; model < at.Sheets.Models; model++)
        {
            int busy = 0;
            for (int position = 0; position < count; position++)
            {
                int task = at.Assignment.TaskAt(memory, station, position);
                busy += workplaces.Time(memory, kind, task, model) & Branchless.Less(memory.Half(at.Places + task) ^ place, 1);
            }

            Guess(memory, record + 2 * model, busy - memory[record + Busy + 2 * model], setup: 0, keepsWaiting);
        }

        return 2 * count * at.Sheets.Models;
    }

    /// <summary>A random position between a task's predecessors and its successors, in a station that another may have left.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int AnyPosition<TMemory>(TMemory memory, int task, int station, int leaving, int luck) where TMemory : struct, IKernelMemory
    {
        int count = memory[at.Assignment.At(station) + Assignment.Count] - (leaving < 0 ? 0 : 1);
        int gap = leaving < 0 ? count : memory.Half(TaskRecord.Record(Math.Max(leaving, 0)) + TaskRecord.Position);
        (int first, int last) = precedence.Places(memory, task, station, count, gap);
        return first + ((luck & 1023) * (last - first + 1) >> 10);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Commit<TMemory>(TMemory memory, in SideBySideMove move, in Revision revision, long energy)
        where TMemory : struct, IKernelMemory
    {
        int breaches = memory[ChainState.Breaches] + move.Breaches, old = memory[Workplace(at.Sheets.Of(revision.Here), move.From) + Kind];
        int spareOld = memory.Half(at.Spare + old), spareNew = memory.Half(at.Spare + move.Kind);
        workplaces.Accept(memory, at.Sheets, revision);
        memory.Sync();
        memory.SetLong(Energy, energy);
        memory[ChainState.Breaches] = breaches;
        for (int which = 0; which < revision.Count; which++)
            memory.Copy(revision.Sheet(which), at.Sheets.Of(revision.Station(which)), at.Sheets.Length);
        if (!move.IsRefit)
        {
            memory.SetHalf(at.Places + move.Tasks.Partner, move.PartnerTo);
            memory.SetHalf(at.Places + move.Tasks.Task, move.To);
            at.Assignment.Move(memory, move.Tasks, move.Position, move.PartnerPosition);
            if (revision.Count == 2)
                precedence.Renew(memory, move.Tasks.Task, move.Tasks.Partner, memory.Word(ChainRow.Stations));
        }
        else if (move.Replaces)
        {
            memory.SetHalf(at.Spare + old, spareOld + 1);
            memory.SetHalf(at.Spare + move.Kind, spareNew - 1);
        }
    }

    /// <summary>Fills in every timesheet but for who works where. For a team.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TimeAll<TMemory>(TMemory memory) where TMemory : struct, IKernelMemory
    {
        int stations = memory.Word(ChainRow.Stations);
        for (int station = memory.Lane; station < stations; station += TMemory.Lanes)
        {
            for (int record = at.Sheets.Of(station); record < at.Sheets.Of(station + 1); record += at.Sheets.RecordLength)
                memory[record + Timesheets.Tasks] = memory[record + Effort] = 0;
            for (int position = 0; position < memory[at.Assignment.At(station) + Assignment.Count]; position++)
            {
                int task = at.Assignment.TaskAt(memory, station, position);
                Count(memory, task, Workplace(at.Sheets.Of(station), memory.Half(at.Places + task)), 1);
            }
        }

        for (int station = 0; station < stations; station += 2)
        {
            SideBySideMove none = new() { Tasks = TaskMove.None };
            SideBySideTiming.Run(memory, at, workplaces, none, at.Sheets.Unchanged(station, Math.Min(station + 1, stations - 1)));
        }
    }
}
