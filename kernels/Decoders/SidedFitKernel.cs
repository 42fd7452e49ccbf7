using System.Runtime.CompilerServices;

namespace GpuBalancer.Kernels;

/// <summary>
/// First-fit for a two-sided line. A mated station takes, again and again, the first ready task of the order that fits, on the allowed side
/// where it finishes first. Finish times count summed over the models, and their limit is found by the bisection of straight lines.
/// The input row is the task order, then each side's robot.
/// </summary>
internal readonly struct SidedFitKernel(SidedTables line, bool records) : IKernel
{
    public readonly Tally Tally = new(line, 0);
    private readonly SidedTables line = line;

    /// <summary>Per place in the working order: its task, and its side shifted left by 16.</summary>
    public readonly int Sequence = new Tally(line, 0).End;

    /// <summary>1 to always end with a pass at the best limit.</summary>
    private readonly int records = records ? 1 : 0;

    public int ScratchLength => Usage + line.Robots;

    /// <summary>Per task: its position in the order above 16 bits of unplaced predecessors.</summary>
    private int Waiting => Sequence + line.Tasks;

    /// <summary>The ready tasks' positions, falling, so that the first to try is at the end.</summary>
    private int Ready => Waiting + line.Tasks;

    /// <summary>The positions of the ready tasks that the present station has no room for.</summary>
    private int Refused => Ready + line.Tasks;

    /// <summary>Per task: the station of its latest predecessor, and per model when its predecessors there finish.</summary>
    private int Released => Refused + line.Tasks;

    private int Usage => Released + line.Tasks * (line.Models + 1);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Run<TMemory>(TMemory memory, int step) where TMemory : struct, IKernelMemory
    {
        int excess = 0;
        for (int robot = 0; robot < line.Robots; robot++)
            memory[Usage + robot] = memory.Table(line.Limits + robot);
        for (int side = 0; side < 2 * line.Stations; side++)
        {
            memory[Tally.Side(side)] = memory.Input(line.Tasks + side);
            excess += --memory[Usage + memory.Input(line.Tasks + side)] < 0 ? 1 : 0;
        }

        var search = CycleSearch.Start(line.LeastWork, line.Stations, increment: false);
        for (int passes = 0; search.Limit != CycleSearch.None; passes++)
        {
            int outcome = Pass(memory, search.Limit);
            if (outcome <= search.Limit)
                Tally.Score(memory);
            search.Record(outcome, int.MaxValue, increment: false);
        }

        if (records != 0)
            Pass(memory, search.BestLimit);
        for (int objective = 0; objective < line.Objectives; objective++)
            memory.OutputObjective(objective, excess > 0 ? Penalty.Infeasible + excess : memory.Long(Tally.Values + 2 * objective));
        return false;
    }

    /// <summary>Returns the largest summed finish of a side if all tasks fit, and otherwise the limit plus one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Pass<TMemory>(TMemory memory, int limit) where TMemory : struct, IKernelMemory
    {
        int ready = Reset(memory), placed = 0, largest = 0;
        for (int station = 0; station < line.Stations; station++)
        {
            int begun = 0, left = Tally.Side(2 * station), refused = Refused;
            Tally.Clear(memory, station);
            for (int tries = 0; ready > Ready; tries++)
            {
                int position = memory[--ready], task = memory.Input(position), allowed = memory.Table(line.Directions + task);
                int onLeft = (allowed & SidedTables.Left) != 0 ? Finish(memory, task, station, left, begun & 1) : int.MaxValue;
                int onRight = (allowed & SidedTables.Right) != 0
                    ? Finish(memory, task, station, left + Tally.SideLength, begun >> 1)
                    : int.MaxValue;
                if (Math.Min(onLeft, onRight) <= limit)
                {
                    int hand = onRight < onLeft ? 1 : 0;
                    ready = Place(memory, task, station, left + hand * Tally.SideLength, (begun >> hand) & 1, ready);
                    memory[Sequence + placed] = task | ((2 * station + hand) << 16);
                    (placed, begun, largest) = (placed + 1, begun | (1 << hand), Math.Max(largest, Math.Min(onLeft, onRight)));
                }
                else
                {
                    // Finishes only grow, so it will not fit this station later either.
                    memory[refused++] = position;
                }
            }

            for (int last = refused - 1; last >= Refused; last--)
                Enlist(memory, memory[last], ready++);
        }

        return placed == line.Tasks ? largest : limit + 1;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Reset<TMemory>(TMemory memory) where TMemory : struct, IKernelMemory
    {
        int ready = Ready, waiting = Waiting, released = Released;
        for (int position = line.Tasks - 1; position >= 0; position--)
        {
            int task = memory.Input(position), count = memory.Table(line.Predecessors + task + 1) - memory.Table(line.Predecessors + task);
            memory[waiting + task] = (position << 16) | count;
            memory[released + task * (line.Models + 1)] = -1;
            memory[ready] = position;
            ready += (count - 1) >>> 31;
        }

        return ready;
    }

    /// <summary>A task's finish on a side, summed over the models. The side's first task has no setup.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Finish<TMemory>(TMemory memory, int task, int station, int side, int isBegun) where TMemory : struct, IKernelMemory
    {
        int times = line.TimesOf(memory[side], task), released = Released + task * (line.Models + 1);
        int waits = ~Branchless.Less(memory[released], station), sum = 0;
        for (int model = 0; model < line.Models; model++)
        {
            sum += Branchless.Max(memory[side + 1 + model] + (memory.Table(times + 2 * model + 1) & -isBegun),
                memory[released + 1 + model] & waits) + memory.Table(times + 2 * model);
        }

        return sum;
    }

    /// <summary>Returns the new end of the ready list.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Place<TMemory>(TMemory memory, int task, int station, int side, int isBegun, int ready)
        where TMemory : struct, IKernelMemory
    {
        int models = line.Models, times = line.TimesOf(memory[side], task);
        int released = Released + task * (models + 1);
        int waits = ~Branchless.Less(memory[released], station);
        for (int model = 0; model < models; model++)
        {
            int time = memory.Table(times + 2 * model);
            memory[side + 1 + model] = Branchless.Max(memory[side + 1 + model] + (memory.Table(times + 2 * model + 1) & -isBegun),
                memory[released + 1 + model] & waits) + time;
            memory[side + 1 + models + model] += time;
        }

        for (int arc = memory.Table(line.Successors + task); arc < memory.Table(line.Successors + task + 1); arc++)
        {
            int successor = memory.Table(arc), record = Released + successor * (models + 1);
            int keeps = ~Branchless.Less(memory[record], station);
            int state = --memory[Waiting + successor];
            memory[record] = station;
            for (int model = 0; model < models; model++)
                memory[record + 1 + model] = Branchless.Max(memory[record + 1 + model] & keeps, memory[side + 1 + model]);
            if ((state & 0xFFFF) == 0)
                Enlist(memory, state >> 16, ready++);
        }

        return ready;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Enlist<TMemory>(TMemory memory, int position, int end) where TMemory : struct, IKernelMemory
    {
        int place = end;
        for (; place > Ready && memory[place - 1] < position; place--)
            memory[place] = memory[place - 1];
        memory[place] = position;
    }
}
