using System.Runtime.CompilerServices;
using static GpuBalancer.Kernels.Chain;

namespace GpuBalancer.Kernels;

/// <summary>
/// Simulated annealing of a line with fixed equipment, by moving a task or swapping two. The cycle time alone is too flat to guide it, so
/// the energy is the sum of loads, weighted by each station's speed, plus a penalty on load above a target. It keeps the best
/// solution seen.
/// </summary>
internal readonly struct AnnealingKernel(LineTables line, int quantiles) : IKernel
{
    public readonly Chain Chain = new(line);
    private readonly int quantiles = quantiles;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Run<TMemory>(TMemory memory, int step) where TMemory : struct, IKernelMemory
    {
        if (step == 0)
        {
            Chain.Read(memory);
            memory[Temperature] = memory.Word(AnnealingRow.Temperature);
            memory[Quadratic] = memory.Word(AnnealingRow.Quadratic);
            memory[Best] = LineTables.Impossible;
        }

        // Once a stage, a solution that only equals the best is kept too, so that the search drifts along plateaus.
        Stage stage = BeginStage(memory);
        stage.Overloaded = Keep(memory, memory[Best]);
        int moves = memory.Word(AnnealingRow.Moves), seed = memory.Word(AnnealingRow.Seed) + step;
        for (int move = 0; move < moves; move++)
        {
            Try(memory, ref stage, CounterRandom.At(seed, move));
            if (stage.Overloaded == 0)
                stage.Overloaded = Keep(memory, memory[Best]);
        }

        memory[Temperature] = (int)((long)memory[Temperature] * memory.Word(AnnealingRow.Cooling) >> 16);
        memory[Quadratic] = (int)((long)memory[Quadratic] * memory.Word(AnnealingRow.Hardening) >> 16);
        memory.Output(AnnealingRow.OutCycleTime, memory[Best]);
        memory.Output(AnnealingRow.OutWork, (step + 1) * moves);
        return step + 1 < memory.Word(AnnealingRow.Stages) && memory[Best] > memory.Word(AnnealingRow.Enough);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int PenaltyOf(in Stage stage, int load)
    {
        long scaled = (load - stage.Target) * stage.Unit >> 16;
        // Clamped to 0..16383 without a branch.
        int excess = (int)((scaled & ~(scaled >> 63)) | ((16383 - scaled) >> 63)) & 16383;
        return excess * (stage.Linear + (excess * stage.Quadratic >> 10)) >> 8;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long Change<TMemory>(TMemory memory, in Stage stage, int station, int added) where TMemory : struct, IKernelMemory =>
        ((added * stage.Unit >> 12) * memory[station + Weight] >> 12) + PenaltyOf(stage, memory[station + Load] + added)
            - memory[station + Chain.Penalty];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddLoad<TMemory>(TMemory memory, ref Stage stage, int station, int added) where TMemory : struct, IKernelMemory
    {
        int load = memory[station + Load] + added;
        stage.Overloaded += Branchless.Less(load, memory[Best]) - Branchless.Less(load - added, memory[Best]);
        memory[station + Load] = load;
        memory[station + Chain.Penalty] = PenaltyOf(stage, load);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Stage BeginStage<TMemory>(TMemory memory) where TMemory : struct, IKernelMemory
    {
        long sum = 0, weights = 0;
        int stations = memory.Word(AnnealingRow.Stations);
        for (int index = 0; index < stations; index++)
        {
            sum += (long)memory[Chain.Station(index) + Load] * memory[Chain.Station(index) + Weight];
            weights += memory[Chain.Station(index) + Weight];
        }

        long mean = sum / Math.Max(weights, 1), goal = Math.Min(memory[Best], memory.Word(AnnealingRow.Record)) - 1;
        Stage stage = new()
        {
            Target = (int)(mean + (Math.Max(goal - mean, 0) * memory.Word(AnnealingRow.TargetSlack) >> 8)),
            Unit = memory.Word(AnnealingRow.Unit),
            Linear = memory.Word(AnnealingRow.Linear),
            Quadratic = Math.Min(memory[Quadratic] >> 8, 7000),
            Temperature = memory[Temperature],
        };
        for (int index = 0; index < stations; index++)
            memory[Chain.Station(index) + Chain.Penalty] = PenaltyOf(stage, memory[Chain.Station(index) + Load]);
        return stage;
    }

    /// <summary>Writes the solution out if its cycle time is within a bar. Returns how many stations prevent a new best.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Keep<TMemory>(TMemory memory, int bar) where TMemory : struct, IKernelMemory
    {
        int stations = memory.Word(AnnealingRow.Stations), cycleTime = 0, overloaded = 0;
        for (int index = 0; index < stations; index++)
            cycleTime = Branchless.Max(cycleTime, memory[Chain.Station(index) + Load]);
        if (cycleTime <= bar)
        {
            memory[Best] = cycleTime;
            Chain.Write(memory);
        }

        for (int index = 0; index < stations; index++)
            overloaded += 1 + Branchless.Less(memory[Chain.Station(index) + Load], memory[Best]);
        return overloaded;
    }

    /// <summary>Draws a task, a station in its range and a slot there: a swap if the slot is taken, otherwise a move.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Try<TMemory>(TMemory memory, ref Stage stage, long bits) where TMemory : struct, IKernelMemory
    {
        int task = CounterRandom.Below(bits, 0, Chain.Line.Tasks);
        int here = memory[Task(task) + StationOf], earliest = memory[Task(task) + Earliest];
        int there = earliest + CounterRandom.Below(bits, 16, memory[Task(task) + Latest] - earliest + (Chain.Line.HasSetups ? 1 : 0));
        there += Chain.Line.HasSetups ? 0 : 1 + Branchless.Less(there, here);
        int allowance = (int)((long)stage.Temperature * memory.Table(quantiles + (int)(bits >>> 54)) >> 16);
        if (there == here)
        {
            if ((bits & (3L << 48)) == 0)
                Reorder(memory, ref stage, task);
        }
        else if (there <= memory[Task(task) + Latest])
        {
            int source = Chain.Station(here), target = Chain.Station(there);
            int count = memory[target + Count];
            int slot = CounterRandom.Below(bits, 32, count + 1 + (count >> 2));
            // For a move, the partner is the task itself, and is masked out.
            int swaps = Branchless.Less(slot, count);
            int partner = Branchless.Select(swaps, memory[memory[target + First] + (slot & swaps)], task);
            if ((Branchless.Less(here, memory[Task(partner) + Earliest]) | Branchless.Less(memory[Task(partner) + Latest], here)) == 0)
            {
                int sourceTimes = Chain.Line.Times + memory[source + Row], targetTimes = Chain.Line.Times + memory[target + Row];
                int toSource = (memory.Table(sourceTimes + partner) & swaps) - memory.Table(sourceTimes + task);
                int toTarget = memory.Table(targetTimes + task) - (memory.Table(targetTimes + partner) & swaps);
                if (Chain.Line.HasSetups)
                {
                    toSource += Chain.SetupsWithout(memory, source, task);
                    toTarget += swaps != 0 ? Chain.SetupsWithout(memory, target, partner) : 0;
                }

                // Most moves fail here, before anyone has looked for their places.
                if (Change(memory, stage, source, toSource) + Change(memory, stage, target, toTarget) <= allowance)
                    Settle(memory, ref stage, new Move(task, partner | ~swaps, there, toSource, toTarget), allowance);
            }
        }
    }

    /// <summary>Adds the setups of the best places, and makes the move if it is still within the allowance.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Settle<TMemory>(TMemory memory, ref Stage stage, Move move, int allowance) where TMemory : struct, IKernelMemory
    {
        int here = memory[Task(move.Task) + StationOf], source = Chain.Station(here), target = Chain.Station(move.There);
        bool swaps = move.Partner != Nobody;
        bool isBlocked = swaps
            ? Chain.IsArc(memory, here < move.There ? move.Task : move.Partner, here < move.There ? move.Partner : move.Task)
            : memory[target + Count] == memory[target + Room];
        if (isBlocked)
            return;
        long placed = Chain.BestPlace(memory, move.There, move.Task, move.Partner);
        long partnerPlaced = swaps ? Chain.BestPlace(memory, here, move.Partner, move.Task) : 0;
        long toTarget = move.ToTarget + (placed >> 16), toSource = move.ToSource + (partnerPlaced >> 16);
        if (Math.Max(memory[target + Load] + toTarget, memory[source + Load] + toSource) > Chain.Line.Horizon
            || Change(memory, stage, source, (int)toSource) + Change(memory, stage, target, (int)toTarget) > allowance)
        {
            return;
        }

        Chain.Remove(memory, move.Task);
        if (swaps)
        {
            Chain.Remove(memory, move.Partner);
            Chain.Insert(memory, move.Partner, here, (int)partnerPlaced & 0xFFFF);
        }

        Chain.Insert(memory, move.Task, move.There, (int)placed & 0xFFFF);
        Chain.Moved(memory, move.Task);
        if (swaps)
            Chain.Moved(memory, move.Partner);
        AddLoad(memory, ref stage, source, (int)toSource);
        AddLoad(memory, ref stage, target, (int)toTarget);
    }

    /// <summary>Gives a task the best place in its own station.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Reorder<TMemory>(TMemory memory, ref Stage stage, int task) where TMemory : struct, IKernelMemory
    {
        int here = memory[Task(task) + StationOf], station = Chain.Station(here);
        long placed = Chain.BestPlace(memory, here, task, task);
        int added = Chain.SetupsWithout(memory, station, task) + (int)(placed >> 16);
        if (memory[station + First] + ((int)placed & 0xFFFF) != memory[Task(task) + SlotOf])
        {
            Chain.Remove(memory, task);
            Chain.Insert(memory, task, here, (int)placed & 0xFFFF);
            AddLoad(memory, ref stage, station, added);
        }
    }

    private readonly record struct Move(int Task, int Partner, int There, int ToSource, int ToTarget);

    private struct Stage
    {
        public long Unit;
        public int Target, Linear, Quadratic, Temperature;

        /// <summary>Stations whose load is not below the best cycle time.</summary>
        public int Overloaded;
    }
}
