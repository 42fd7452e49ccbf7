using System.Runtime.CompilerServices;
using static GpuBalancer.Kernels.LoadEnergy;
using static GpuBalancer.Kernels.TaskRecord;

namespace GpuBalancer.Kernels;

/// <summary>Anneals a line with fixed equipment, by moving a task or swapping two. With setups, each goes to its cheapest place.</summary>
internal readonly struct SingleMannedChain<TLoad, TTerms, TShape, TRestrictions, TLimits>(
    LineTables line, Assignment assignment, TLoad load, TTerms terms, TShape shape, TRestrictions restrictions, TLimits limits) : IChain
    where TLoad : struct, ILoad where TTerms : struct, ILoadTerms where TShape : struct, ILineShape
    where TRestrictions : struct, IRestrictions where TLimits : struct, ILimits
{
    private readonly Assignment assignment = assignment;
    private readonly TLoad load = load;
    private readonly StationLoads<TTerms> loads = new(terms, line.Tasks, line.Horizon);
    private readonly TShape shape = shape;
    private readonly TRestrictions restrictions = restrictions;
    private readonly TLimits limits = limits;
    private readonly int horizon = line.Horizon;

    public int ScratchLength => Math.Max(assignment.End, shape.End);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Read<TMemory>(TMemory memory) where TMemory : struct, IKernelMemory
    {
        int stations = memory.Word(ChainRow.Stations);
        assignment.Read(memory, 2 * SingleMannedRow.Solution);
        for (int station = memory.Lane; station < stations; station += TMemory.Lanes)
        {
            memory[assignment.At(station) + Row] = Given(memory, SingleMannedRow.Kinds, station) * assignment.Tasks;
            memory[assignment.At(station) + Weight] = Given(memory, SingleMannedRow.Weights, station);
            memory[assignment.At(station) + Load] = LoadOf(memory, station);
        }

        if (TShape.HasLegs)
        {
            for (int task = memory.Lane; task < assignment.Tasks; task += TMemory.Lanes)
                shape.SetStop(memory, task, Given(memory, SingleMannedRow.Stops, task));
            memory.Sync();
        }

        shape.SetRanges(memory, stations);
        Begin(memory);
        memory.Publish(ChainState.Breaches, CountBreaches(memory));
    }

    public bool NeedsPressure<TMemory>(TMemory memory) where TMemory : struct, IKernelMemory => memory[ChainState.Breaches] > 0;

    public void BeginStage<TMemory>(TMemory memory) where TMemory : struct, IKernelMemory => LoadEnergy.BeginStage(memory, assignment);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Survives<TMemory>(TMemory memory, in Proposal proposal, ref int work) where TMemory : struct, IKernelMemory
    {
        work += Reorders(proposal) ? SingleMannedRow.WorkPerPlace : 0;
        return Reorders(proposal) ? GainsByReordering(memory, proposal.Bits) : Draw(memory, proposal, out _);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long Try<TMemory>(TMemory memory, in Proposal proposal, ref int work) where TMemory : struct, IKernelMemory
    {
        Trial trial = default;
        work += SingleMannedRow.WorkPerTry + (TLoad.HasSetups ? 2 * SingleMannedRow.WorkPerPlace : 0);
        if (Reorders(proposal))
            trial = Staying(memory, proposal.Bits);
        else if (!Draw(memory, proposal, out trial))
            return IChain.Rejected;
        if (TLoad.HasSetups)
            FindPlaces(memory, ref trial);

        (TaskMove move, int none) = (trial.Move, assignment.Tasks);
        bool stays = (TLoad.HasSetups || TShape.HasLegs) && move.Here == move.There;
        int source = assignment.At(move.Here), target = assignment.At(move.There);
        int going = stays ? none : move.Task, coming = move.IsSwap ? move.Partner : none;
        int toSource = loads.Change(memory, source, trial.ToSource, going, coming);
        int toTarget = stays ? toSource : loads.Change(memory, target, trial.ToTarget, coming, going);
        long change = Math.Max(memory[source + Load] + toSource, memory[target + Load] + toTarget) > horizon
            ? IChain.Rejected
            : Change(memory, source, toSource) + (stays ? 0 : Change(memory, target, toTarget)) + Price(memory, trial.Breaches);
        if (change > proposal.Allowance)
            return IChain.Rejected;

        work += SingleMannedRow.WorkPerMove;
        int breaches = memory[ChainState.Breaches] + trial.Breaches;
        Add(memory, source, toSource, target, toTarget);
        memory[ChainState.Breaches] = breaches;
        loads.Exchange(memory, source, trial.ToSource, going, coming);
        loads.Exchange(memory, target, trial.ToTarget, coming, going);
        shape.SetStop(memory, move.Partner, trial.PartnerStop);
        shape.SetStop(memory, move.Task, trial.Stop);
        if (TLoad.HasSetups)
            assignment.Move(memory, move, trial.Place, trial.PartnerPlace);
        else if (!stays)
            assignment.MoveUnordered(memory, move);
        else
            memory.Sync();
        if (TShape.HasLegs || !stays)
            shape.Renew(memory, move.Task, move.Partner, memory.Word(ChainRow.Stations));
        memory.Sync();
        return change;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Keep<TMemory>(TMemory memory, bool evenIfEqual) where TMemory : struct, IKernelMemory
    {
        int fewer = memory[BestBreaches] - memory[ChainState.Breaches];
        if ((fewer > 0) | ((fewer == 0) & (evenIfEqual | (memory[Overloaded] == 0))))
            LoadEnergy.Keep(memory, assignment);
    }

    public bool IsDone<TMemory>(TMemory memory) where TMemory : struct, IKernelMemory =>
        (memory[BestBreaches] == 0) & (memory[Best] <= memory.Word(SingleMannedRow.Enough));

    public long Recount<TMemory>(TMemory memory) where TMemory : struct, IKernelMemory
    {
        long energy = Price(memory, CountBreaches(memory));
        for (int station = 0; station < memory.Word(ChainRow.Stations); station++)
            energy += Total(memory, assignment.At(station), LoadOf(memory, station));
        return energy;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool Reorders(in Proposal proposal) => TLoad.HasSetups && (proposal.Kind & (SingleMannedRow.ReorderInterval - 1)) == 0;

    /// <summary>A value from one of the input's lists.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Given<TMemory>(TMemory memory, int list, int index) where TMemory : struct, IKernelMemory =>
        memory.Input(2 * SingleMannedRow.Solution + assignment.Tasks + (1 + list) * memory.Word(ChainRow.Stations) + index);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int CountBreaches<TMemory>(TMemory memory) where TMemory : struct, IKernelMemory =>
        Breaches.Count(memory, restrictions, TaskMove.None, assignment.Tasks) + LimitBreaches.Count(memory, limits, assignment);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int LoadOf<TMemory>(TMemory memory, int station) where TMemory : struct, IKernelMemory
    {
        int count = memory[assignment.At(station) + Assignment.Count], row = memory[assignment.At(station) + Row], sum = 0;
        for (int position = 0; position < count; position++)
        {
            int task = assignment.TaskAt(memory, station, position), isLast = ~Branchless.Less(position + 1, count);
            int next = assignment.TaskAt(memory, station, (position + 1) & ~isLast);
            sum += load.Time(memory, row, task) + load.Setup(memory, row, task, next, isLast);
        }

        return loads.Fill(memory, assignment.At(station), sum, Given(memory, SingleMannedRow.Copies, station));
    }

    /// <summary>
    /// Draws a task, another stop in its range and a slot there: a swap if the slot is taken, and otherwise a move. Returns whether that
    /// is within the allowance if the new places cost no setups.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Draw<TMemory>(TMemory memory, in Proposal proposal, out Trial trial) where TMemory : struct, IKernelMemory
    {
        trial = default;
        int task = CounterRandom.Below(proposal.Bits, 0, assignment.Tasks), here = memory.Half(Record(task) + Station);
        int earliest = memory.Half(Record(task) + Earliest), latest = memory.Half(Record(task) + Latest);
        int stop = earliest + CounterRandom.Below(proposal.Bits, 16, latest - earliest), old = shape.StopOf(memory, task);
        stop = Branchless.Min(stop + 1 + Branchless.Less(stop, old), latest);
        int there = TShape.HasLegs ? Branchless.Min(stop, shape.Opposite(stop, memory.Word(ChainRow.Stations))) : stop;
        if (TShape.HasLegs && there == here)
        {
            trial = Staying(memory, proposal.Bits);
            trial.Stop = stop;
            return stop != old;
        }

        int source = assignment.At(here), target = assignment.At(there), count = memory[target + Assignment.Count];
        int slot = CounterRandom.Below(proposal.Bits, 32, count + 1 + (count >> 2)), swaps = Branchless.Less(slot, count);
        int partner = Branchless.Select(swaps, memory.Half(memory[target + Assignment.FirstSlot] + (slot & swaps)), task);
        int partnerStop = TShape.HasLegs
            ? Branchless.Select(IsOutOfRange(memory, partner, old), shape.Opposite(old, memory.Word(ChainRow.Stations)), old)
            : here;
        if ((IsOutOfRange(memory, partner, partnerStop) | Branchless.Less(here ^ there, 1)) != 0)
            return false;

        int sourceRow = memory[source + Row], targetRow = memory[target + Row];
        int coming = Branchless.Select(swaps, partner, assignment.Tasks);
        trial.Move = new TaskMove { Task = task, Partner = partner, Here = here, There = there };
        (trial.Stop, trial.PartnerStop) = (stop, Branchless.Select(swaps, partnerStop, stop));
        trial.ToSource = (load.Time(memory, sourceRow, partner) & swaps) - load.Time(memory, sourceRow, task);
        trial.ToTarget = load.Time(memory, targetRow, task) - (load.Time(memory, targetRow, partner) & swaps);
        if (TLoad.HasSetups)
        {
            trial.ToSource += StationOrder.Without(memory, load, source, sourceRow, task);
            int partners = Branchless.Select(swaps, target, source);
            trial.ToTarget += swaps & StationOrder.Without(memory, load, partners, memory[partners + Row], partner);
        }

        long change = Change(memory, source, loads.Change(memory, source, trial.ToSource, task, coming))
            + Change(memory, target, loads.Change(memory, target, trial.ToTarget, coming, task));
        if (change - (TRestrictions.Exist || TLimits.Exist ? Price(memory, memory[ChainState.Breaches]) : 0) > proposal.Allowance)
            return false;
        trial.Breaches = Breaches.Change(memory, restrictions, trial.Move);
        if (trial.Breaches == Breaches.Forbidden)
            return false;
        trial.Breaches += LimitBreaches.Change(memory, limits, assignment, trial.Move);
        return change + Price(memory, trial.Breaches) <= proposal.Allowance
            && (swaps != 0 ? shape.AllowsSwap(memory, task, here, partner, there) : !assignment.IsFull(memory, there));
    }

    /// <summary>All ones or 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int IsOutOfRange<TMemory>(TMemory memory, int task, int stop) where TMemory : struct, IKernelMemory =>
        Branchless.Less(stop, memory.Half(Record(task) + Earliest)) | Branchless.Less(memory.Half(Record(task) + Latest), stop);

    /// <summary>A task that is lifted from its station, to go back into it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Trial Staying<TMemory>(TMemory memory, long bits) where TMemory : struct, IKernelMemory
    {
        int task = CounterRandom.Below(bits, 0, assignment.Tasks), here = memory.Half(Record(task) + Station), at = assignment.At(here);
        return new Trial
        {
            Move = new TaskMove { Task = task, Partner = task, Here = here, There = here },
            Stop = shape.StopOf(memory, task),
            PartnerStop = shape.StopOf(memory, task),
            ToSource = TLoad.HasSetups ? StationOrder.Without(memory, load, at, memory[at + Row], task) : 0,
        };
    }

    /// <summary>Gives the tasks of a trial their cheapest places, and adds the setups there. For a team.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void FindPlaces<TMemory>(TMemory memory, ref Trial trial) where TMemory : struct, IKernelMemory
    {
        (TaskMove move, bool stays) = (trial.Move, trial.Move.Here == trial.Move.There);
        (trial.Place, int added) = BestPlace(memory, move.Task, move.There, trial.Stop, stays | move.IsSwap ? move.Partner : -1);
        trial.ToSource += stays ? added : 0;
        trial.ToTarget += stays ? 0 : added;
        if (move.IsSwap)
        {
            (trial.PartnerPlace, added) = BestPlace(memory, move.Partner, move.Here, trial.PartnerStop, move.Task);
            trial.ToSource += added;
        }
    }

    /// <summary>The cheapest place for a task at a stop of a station that another has left, or -1 if none has.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (int Place, int Added) BestPlace<TMemory>(TMemory memory, int task, int station, int stop, int leaving)
        where TMemory : struct, IKernelMemory
    {
        int at = assignment.At(station), count = memory[at + Assignment.Count] - (leaving < 0 ? 0 : 1);
        int gap = leaving < 0 ? count : memory.Half(Record(Math.Max(leaving, 0)) + Position), firstSlot = memory[at + Assignment.FirstSlot];
        (int first, int last) = shape.Places(memory, task, station, count, gap);
        if (TShape.HasLegs)
        {
            int entering = shape.Entering(memory, firstSlot, station, count, gap), isExit = Branchless.Less(station, stop);
            (first, last) = (Branchless.Max(first, entering & isExit), Branchless.Min(last, Branchless.Select(isExit, last, entering)));
        }

        return StationOrder.Cheapest(memory, load, firstSlot, memory[at + Row], task, count, gap, (first, last));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool GainsByReordering<TMemory>(TMemory memory, long bits) where TMemory : struct, IKernelMemory
    {
        Trial trial = Staying(memory, bits);
        int task = trial.Move.Task;
        return trial.ToSource + BestPlace(new LoneLane<TMemory>(memory), task, trial.Move.Here, trial.Stop, task).Added < 0;
    }

    /// <summary>A move, where it takes its tasks, and how it changes the sums of both stations and the breaches.</summary>
    private struct Trial
    {
        public TaskMove Move;
        public int Stop, PartnerStop, Place, PartnerPlace, ToSource, ToTarget, Breaches;
    }
}
