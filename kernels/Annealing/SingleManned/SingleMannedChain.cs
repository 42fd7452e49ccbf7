using System.Runtime.CompilerServices;
using static GpuBalancer.Kernels.LoadEnergy;
using static GpuBalancer.Kernels.TaskRecord;

namespace GpuBalancer.Kernels;

/// <summary>Anneals a line with fixed equipment, by moving a task or swapping two. With setups, each goes to its cheapest place.</summary>
internal readonly struct SingleMannedChain<TLoad, TPrecedence, TRestrictions>(
    LineTables line, TLoad load, TPrecedence precedence, TRestrictions restrictions) : IChain
    where TLoad : struct, ILoad where TPrecedence : struct, IPrecedence where TRestrictions : struct, IRestrictions
{
    /// <summary>With setups, one in so many proposals looks for a better place within a task's own station.</summary>
    private const int ReorderInterval = 8;

    private readonly Assignment assignment = new(line.Tasks, line.Stations, StationWords);
    private readonly TLoad load = load;
    private readonly TPrecedence precedence = precedence;
    private readonly TRestrictions restrictions = restrictions;
    private readonly int horizon = line.Horizon;

    public int ScratchLength => assignment.End;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Read<TMemory>(TMemory memory) where TMemory : struct, IKernelMemory
    {
        int stations = memory.Word(ChainRow.Stations), options = 2 * SingleMannedRow.Solution + assignment.Tasks + stations;
        assignment.Read(memory, 2 * SingleMannedRow.Solution);
        for (int station = memory.Lane; station < stations; station += TMemory.Lanes)
        {
            memory[assignment.At(station) + Row] = memory.Input(options + station) * assignment.Tasks;
            memory[assignment.At(station) + Weight] = memory.Input(options + stations + station);
            memory[assignment.At(station) + Load] = LoadOf(memory, station);
        }

        precedence.SetRanges(memory, stations);
        Begin(memory);
        memory.Publish(ChainState.Breaches, Breaches.Count(memory, restrictions, TaskMove.None, assignment.Tasks));
    }

    public bool NeedsPressure<TMemory>(TMemory memory) where TMemory : struct, IKernelMemory => memory[ChainState.Breaches] > 0;

    public void BeginStage<TMemory>(TMemory memory) where TMemory : struct, IKernelMemory => LoadEnergy.BeginStage(memory, assignment);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Survives<TMemory>(TMemory memory, in Proposal proposal, ref int work) where TMemory : struct, IKernelMemory
    {
        work += SingleMannedRow.WorkPerMove;
        return Reorders(proposal) ? GainsByReordering(memory, proposal.Bits) : Draw(memory, proposal, out _);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long Try<TMemory>(TMemory memory, in Proposal proposal, ref int work) where TMemory : struct, IKernelMemory
    {
        if (Reorders(proposal))
            return Reorder(memory, proposal.Bits);
        if (!Draw(memory, proposal, out Trial trial))
            return IChain.Rejected;

        (TaskMove move, int place, int partnerPlace) = (trial.Move, 0, 0);
        int source = assignment.At(move.Here), target = assignment.At(move.There);
        long toSource = trial.ToSource, toTarget = trial.ToTarget;
        if (TLoad.HasSetups)
        {
            (place, int added) = BestPlace(memory, move.Task, move.There, move.IsSwap ? move.Partner : -1);
            toTarget += added;
            if (move.IsSwap)
            {
                (partnerPlace, added) = BestPlace(memory, move.Partner, move.Here, move.Task);
                toSource += added;
            }
        }

        long change = Math.Max(memory[source + Load] + toSource, memory[target + Load] + toTarget) > horizon
            ? IChain.Rejected
            : Change(memory, source, (int)toSource) + Change(memory, target, (int)toTarget) + Price(memory, trial.Breaches);
        if (change > proposal.Allowance)
            return IChain.Rejected;

        int breaches = memory[ChainState.Breaches] + trial.Breaches;
        Add(memory, source, (int)toSource, target, (int)toTarget);
        memory[ChainState.Breaches] = breaches;
        if (TLoad.HasSetups)
            assignment.Move(memory, move, place, partnerPlace);
        else
            assignment.MoveUnordered(memory, move);
        precedence.Renew(memory, move.Task, move.Partner, memory.Word(ChainRow.Stations));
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
        long energy = Price(memory, Breaches.Count(memory, restrictions, TaskMove.None, assignment.Tasks));
        for (int station = 0; station < memory.Word(ChainRow.Stations); station++)
            energy += Total(memory, assignment.At(station), LoadOf(memory, station));
        return energy;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool Reorders(in Proposal proposal) => TLoad.HasSetups && (proposal.Kind & (ReorderInterval - 1)) == 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int LoadOf<TMemory>(TMemory memory, int station) where TMemory : struct, IKernelMemory
    {
        int count = memory[assignment.At(station) + Assignment.Count], row = memory[assignment.At(station) + Row], sum = 0;
        for (int position = 0; position < count; position++)
        {
            int task = assignment.TaskAt(memory, station, position);
            int next = assignment.TaskAt(memory, station, (position + 1) & Branchless.Less(position + 1, count));
            sum += load.Time(memory, row, task) + load.Setup(memory, row, task, next);
        }

        return sum;
    }

    /// <summary>
    /// Draws a task, another station in its range and a slot there: a swap if the slot is taken, and otherwise a move. Returns whether
    /// that is within the allowance if the new places cost no setups.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Draw<TMemory>(TMemory memory, in Proposal proposal, out Trial trial) where TMemory : struct, IKernelMemory
    {
        trial = default;
        int task = CounterRandom.Below(proposal.Bits, 0, assignment.Tasks), here = memory.Half(Record(task) + Station);
        int earliest = memory.Half(Record(task) + Earliest), latest = memory.Half(Record(task) + Latest);
        int there = earliest + CounterRandom.Below(proposal.Bits, 16, latest - earliest);
        there = Branchless.Min(there + 1 + Branchless.Less(there, here), latest);
        int source = assignment.At(here), target = assignment.At(there), count = memory[target + Assignment.Count];
        int slot = CounterRandom.Below(proposal.Bits, 32, count + 1 + (count >> 2)), swaps = Branchless.Less(slot, count);
        int partner = Branchless.Select(swaps, memory.Half(memory[target + Assignment.FirstSlot] + (slot & swaps)), task);
        if ((Branchless.Less(here, memory.Half(Record(partner) + Earliest)) | Branchless.Less(memory.Half(Record(partner) + Latest), here)
            | Branchless.Less(here ^ there, 1)) != 0)
        {
            return false;
        }

        int sourceRow = memory[source + Row], targetRow = memory[target + Row];
        trial.Move = new TaskMove { Task = task, Partner = partner, Here = here, There = there };
        trial.ToSource = (load.Time(memory, sourceRow, partner) & swaps) - load.Time(memory, sourceRow, task);
        trial.ToTarget = load.Time(memory, targetRow, task) - (load.Time(memory, targetRow, partner) & swaps);
        if (TLoad.HasSetups)
        {
            trial.ToSource += StationOrder.Without(memory, load, source, sourceRow, task);
            int partners = Branchless.Select(swaps, target, source);
            trial.ToTarget += swaps & StationOrder.Without(memory, load, partners, memory[partners + Row], partner);
        }

        long change = Change(memory, source, trial.ToSource) + Change(memory, target, trial.ToTarget);
        if (change - (TRestrictions.Exist ? Price(memory, memory[ChainState.Breaches]) : 0) > proposal.Allowance)
            return false;
        trial.Breaches = Breaches.Change(memory, restrictions, trial.Move);
        return trial.Breaches != Breaches.Forbidden && change + Price(memory, trial.Breaches) <= proposal.Allowance
            && (swaps != 0 ? precedence.AllowsSwap(memory, task, here, partner, there) : !assignment.IsFull(memory, there));
    }

    /// <summary>The cheapest place for a task in a station that another has left, or -1 if none has.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (int Place, int Added) BestPlace<TMemory>(TMemory memory, int task, int station, int leaving)
        where TMemory : struct, IKernelMemory
    {
        int at = assignment.At(station), count = memory[at + Assignment.Count] - (leaving < 0 ? 0 : 1);
        int gap = leaving < 0 ? count : memory.Half(Record(Math.Max(leaving, 0)) + Position);
        return StationOrder.Cheapest(memory, load, memory[at + Assignment.FirstSlot], memory[at + Row], task, count, gap,
            precedence.Places(memory, task, station, count, gap));
    }

    /// <summary>A task at its cheapest place within its station, and the change of that station's load.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (int Task, int Place, int Added) Reordered<TMemory>(TMemory memory, long bits) where TMemory : struct, IKernelMemory
    {
        int task = CounterRandom.Below(bits, 0, assignment.Tasks), here = memory.Half(Record(task) + Station), at = assignment.At(here);
        (int place, int added) = BestPlace(memory, task, here, task);
        return (task, place, added + StationOrder.Without(memory, load, at, memory[at + Row], task));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool GainsByReordering<TMemory>(TMemory memory, long bits) where TMemory : struct, IKernelMemory =>
        Reordered(new LoneLane<TMemory>(memory), bits).Added < 0;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long Reorder<TMemory>(TMemory memory, long bits) where TMemory : struct, IKernelMemory
    {
        (int task, int place, int added) = Reordered(memory, bits);
        int here = memory.Half(Record(task) + Station), at = assignment.At(here);
        long change = Change(memory, at, added);
        Add(memory, at, added, at, added);
        assignment.Move(memory, new TaskMove { Task = task, Partner = task, Here = here, There = here }, place, 0);
        return change;
    }

    /// <summary>A move, how it changes both loads before the tasks have their new places, and how it changes the breaches.</summary>
    private struct Trial
    {
        public TaskMove Move;
        public int ToSource, ToTarget, Breaches;
    }
}
