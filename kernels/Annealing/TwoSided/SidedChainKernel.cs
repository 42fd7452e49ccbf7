using System.Runtime.CompilerServices;
using static GpuBalancer.Kernels.Scalarisation;
using static GpuBalancer.Kernels.SidedChain;

namespace GpuBalancer.Kernels;

/// <summary>
/// Anneals a two-sided line by moving a task, swapping two, or changing robots. The cycle times alone are too flat to guide it, so Shape
/// blends in a soft stand-in: the mean finish of the sides, plus Hardness times their squared excess over that mean.
/// </summary>
internal readonly struct SidedChainKernel(SidedTables line, int typicalTime, int quantiles) : IKernel, IChainModel
{
    public readonly SidedChain Chain = new(line);
    private readonly RunningTotals totals = new(new SidedChain(line).Tally, new SidedChain(line).ScratchLength, typicalTime);
    private readonly int quantiles = quantiles;

    public int ScratchLength => totals.End;

    public bool Run<TMemory>(TMemory memory, int step) where TMemory : struct, IKernelMemory
    {
        SidedChainKernel model = this;
        return ChainSearch.Run(ref model, memory, step, quantiles);
    }

    public void Read<TMemory>(TMemory memory) where TMemory : struct, IKernelMemory => Chain.Read(memory);

    public void Write<TMemory>(TMemory memory) where TMemory : struct, IKernelMemory => Chain.Write(memory);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long BeginStage<TMemory>(TMemory memory) where TMemory : struct, IKernelMemory
    {
        totals.Restart(memory);
        return EnergyOf(memory);
    }

    /// <summary>The tally's values are those of the last energy, and after an accepted move that is the solution's.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Fitness<TMemory>(TMemory memory) where TMemory : struct, IKernelMemory
    {
        long fitness = 0;
        for (int objective = 0; objective < Chain.Tally.Line.Objectives; objective++)
            fitness += Term(memory, objective, memory.Long(Chain.Tally.Values + 2 * objective));
        return fitness;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Try<TMemory>(TMemory memory, long bits, long ceiling) where TMemory : struct, IKernelMemory =>
        Chain.Tally.Line.Robots > 1 && (bits & (15L << 50)) == 0 ? TryRobots(memory, bits, ceiling) : TryTasks(memory, bits, ceiling);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long EnergyWith<TMemory>(TMemory memory, int one, int other) where TMemory : struct, IKernelMemory
    {
        totals.PutBack(memory, one, other);
        return EnergyOf(memory);
    }

    /// <summary>That of the trial.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long EnergyOf<TMemory>(TMemory memory) where TMemory : struct, IKernelMemory
    {
        int models = Chain.Tally.Line.Models, sides = 2 * Chain.Tally.Line.Stations, trial = totals.Trial;
        long sum = memory.Long(trial + RunningTotals.Finishes), squares = memory.Long(trial + RunningTotals.Squares), total = 0;
        for (int model = 0; model < models; model++)
        {
            memory[Chain.Tally.CycleTimes + model] = memory[trial + RunningTotals.Latest + model];
            total += memory[trial + RunningTotals.Latest + model];
        }

        long energy = memory.Long(trial + RunningTotals.Active) + memory.Long(trial + RunningTotals.Standby) * total;
        Chain.Tally.SetValues(memory, total, energy, memory.Long(trial + RunningTotals.Cost));

        // The stand-in has fractions, so it joins as a correction at the slope of the first objective.
        long soft = ((sum << 8) + (squares >> 4) * memory.Word(Hardness) / 16) / Math.Max(sides, 1);
        long correction = (soft - (total << 8)) * memory.Word(Shape) >> 8;
        // Only the balance measures look at every side.
        memory[Work] += (Chain.Tally.Line.HasBalance ? sides : Math.Min(sides, 8)) * (2 + 2 * models);
        return Fitness(memory)
            + (Math.Max(-(1L << 32), Math.Min(correction >> memory.Word(Terms + Shift), 1L << 32)) * memory.Word(Terms + SlopeBelow) >> 8);
    }

    /// <summary>Replaces one side's robot by a type that is left, or else exchanges it with another side's.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long TryRobots<TMemory>(TMemory memory, long bits, long ceiling) where TMemory : struct, IKernelMemory
    {
        int sides = 2 * Chain.Tally.Line.Stations, side = CounterRandom.Below(bits, 0, sides), old = memory[Chain.Tally.Side(side)];
        int robot = CounterRandom.Below(bits, 16, Chain.Tally.Line.Robots);
        int other = memory[Chain.Spare + robot] > 0 && (bits & (3L << 48)) != 0 ? side : CounterRandom.Below(bits, 32, sides);
        robot = other == side && memory[Chain.Spare + robot] > 0 ? robot : memory[Chain.Tally.Side(other)];
        Save(memory, side >> 1, other >> 1);
        memory[Chain.Tally.Side(other)] = old;
        memory[Chain.Tally.Side(side)] = robot;
        Chain.Time(memory, side >> 1, memory[Chain.Station(side >> 1) + First], memory[Chain.Station(side >> 1) + Count]);
        if (other >> 1 != side >> 1)
            Chain.Time(memory, other >> 1, memory[Chain.Station(other >> 1) + First], memory[Chain.Station(other >> 1) + Count]);
        long energy = EnergyWith(memory, side >> 1, other >> 1);
        if (energy > ceiling)
        {
            Restore(memory, side >> 1, other >> 1);
            return energy;
        }

        totals.Accept(memory);
        if (other == side)
        {
            memory[Chain.Spare + old]++;
            memory[Chain.Spare + robot]--;
        }

        return energy;
    }

    /// <summary>Draws a task, a station in its range, a side, and half of the time a partner there that goes the other way.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long TryTasks<TMemory>(TMemory memory, long bits, long ceiling) where TMemory : struct, IKernelMemory
    {
        int task = CounterRandom.Below(bits, 0, Chain.Tally.Line.Tasks);
        int from = memory[Chain.SideOf + task], here = from >> 1, earliest = Earliest(memory, task);
        int there = earliest + (((int)(bits >> 16) & 255) * (Latest(memory, task) - earliest + 1) >> 8);
        int count = memory[Chain.Station(there) + Count];
        int pick = (bits & (1L << 24)) != 0 && count > 0
            ? memory[memory[Chain.Station(there) + First] + (((int)(bits >> 25) & 1023) * count >> 10)]
            : Nobody;
        int partner = pick == Nobody ? Nobody : pick & TaskMask;
        int to = SideFor(memory, task, there, pick == Nobody ? (int)(bits >> 35) & 1 : pick >> 15);
        if (partner == Nobody ? there != here && count == memory[Chain.Station(there) + Room] : partner == task)
            return long.MaxValue;

        int partnerFrom = 2 * there + ((pick >> 15) & 1), partnerTo = partner == Nobody ? 0 : SideFor(memory, partner, here, from & 1);
        memory[Chain.SideOf + task] = to;
        Save(memory, here, there);
        Transfer(memory, task, from, to);
        bool isAllowed = true;
        if (partner != Nobody)
        {
            memory[Chain.SideOf + partner] = partnerTo;
            Transfer(memory, partner, partnerFrom, partnerTo);
            isAllowed = Earliest(memory, partner) <= here && here <= Latest(memory, partner);
        }

        // Most moves fail on their times alone, before any waiting is worked out.
        long energy = isAllowed ? EnergyWith(memory, here, there) : long.MaxValue;
        if (energy <= ceiling)
            energy = Schedule(memory, task, partner, here, there, bits);
        if (energy <= ceiling)
        {
            totals.Accept(memory);
            Chain.Commit(memory, there, Chain.Candidate(0));
            if (there != here)
                Chain.Commit(memory, here, Chain.Candidate(1));
        }
        else
        {
            Restore(memory, here, there);
            memory[Chain.SideOf + task] = from;
            if (partner != Nobody)
                memory[Chain.SideOf + partner] = partnerFrom;
        }

        return energy;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long Schedule<TMemory>(TMemory memory, int task, int partner, int here, int there, long bits)
        where TMemory : struct, IKernelMemory
    {
        int entry = task | ((memory[Chain.SideOf + task] & 1) << 15), candidate = Chain.Candidate(0), other = Chain.Candidate(1);
        int partnerEntry = partner == Nobody ? Nobody : partner | ((memory[Chain.SideOf + Math.Max(partner, 0)] & 1) << 15);
        Chain.Propose(memory, there, candidate, there == here ? task : partner, entry, (int)(bits >> 36));
        if (there != here)
        {
            Chain.Propose(memory, here, other, task, partnerEntry, (int)(bits >> 40));
            Chain.Time(memory, here, other + 1, memory[other]);
        }
        else
        {
            // Within one station the partner keeps its place, and only changes sides.
            for (int slot = candidate + 1; slot <= candidate + memory[candidate]; slot++)
                memory[slot] = (memory[slot] & TaskMask) == partner ? partnerEntry : memory[slot];
        }

        Chain.Time(memory, there, candidate + 1, memory[candidate]);
        return EnergyWith(memory, here, there);
    }

    /// <summary>Moves a task's times from one side's tally to another's, as if it caused no waiting and no setup.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Transfer<TMemory>(TMemory memory, int task, int from, int to) where TMemory : struct, IKernelMemory
    {
        int models = Chain.Tally.Line.Models, source = Chain.Tally.Side(from), target = Chain.Tally.Side(to);
        int old = Chain.Tally.Line.TimesOf(memory[source], task), fresh = Chain.Tally.Line.TimesOf(memory[target], task);
        for (int model = 0; model < models; model++)
        {
            memory[source + 1 + model] = memory[source + 1 + models + model] -= memory.Table(old + 2 * model);
            memory[target + 1 + model] = memory[target + 1 + models + model] += memory.Table(fresh + 2 * model);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int SideFor<TMemory>(TMemory memory, int task, int station, int wanted) where TMemory : struct, IKernelMemory =>
        2 * station + (wanted ^ (((memory.Table(Chain.Tally.Line.Directions + task) >> wanted) & 1) ^ 1));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Earliest<TMemory>(TMemory memory, int task) where TMemory : struct, IKernelMemory
    {
        int side = 0;
        for (int arc = memory.Table(Chain.Tally.Line.Predecessors + task);
            arc < memory.Table(Chain.Tally.Line.Predecessors + task + 1); arc++)
        {
            side = Branchless.Max(side, memory[Chain.SideOf + memory.Table(arc)]);
        }

        return side >> 1;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Latest<TMemory>(TMemory memory, int task) where TMemory : struct, IKernelMemory
    {
        int side = 2 * Chain.Tally.Line.Stations - 1;
        for (int arc = memory.Table(Chain.Tally.Line.Successors + task); arc < memory.Table(Chain.Tally.Line.Successors + task + 1); arc++)
            side = Branchless.Min(side, memory[Chain.SideOf + memory.Table(arc)]);
        return side >> 1;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Save<TMemory>(TMemory memory, int one, int other) where TMemory : struct, IKernelMemory
    {
        totals.TakeOut(memory, one, other);
        memory.Copy(Chain.Tally.Side(2 * one), Chain.Saved, 2 * Chain.Tally.SideLength);
        memory.Copy(Chain.Tally.Side(2 * other), Chain.Saved + 2 * Chain.Tally.SideLength, 2 * Chain.Tally.SideLength);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Restore<TMemory>(TMemory memory, int one, int other) where TMemory : struct, IKernelMemory
    {
        memory.Copy(Chain.Saved, Chain.Tally.Side(2 * one), 2 * Chain.Tally.SideLength);
        memory.Copy(Chain.Saved + 2 * Chain.Tally.SideLength, Chain.Tally.Side(2 * other), 2 * Chain.Tally.SideLength);
    }
}
