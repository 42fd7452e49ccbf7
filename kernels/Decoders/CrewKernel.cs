using System.Runtime.CompilerServices;
using static GpuBalancer.Kernels.CrewTrial;

namespace GpuBalancer.Kernels;

/// <summary>
/// The multi-manned paper's decoder. The input row is each task's priority, then each worker's. A station closes at the first task that
/// does not fit, so the sequence of tasks does not depend on the crews, and is found once.
/// </summary>
internal readonly struct CrewKernel(CrewTables line, bool records) : IKernel
{
    public readonly CrewTrial Trial = new(line);
    private readonly CrewTables line = line;

    /// <summary>1 to leave the whole solution in scratch, at the price of one more trial a station.</summary>
    private readonly int records = records ? 1 : 0;

    /// <summary>Per position its station, counted from 1; or 0 if the workers ran out before it.</summary>
    public int Stations => Trial.End;

    public int ScratchLength => ReadySet + ((line.Tasks + 31) >> 5) + 1;

    private int Outcomes => Stations + line.Tasks;

    /// <summary>Per rank by priority, the task; per task, its unplaced predecessors.</summary>
    private int ByRank => Outcomes + line.MaxCrew * OutcomeLength;

    private int ReadySet => ByRank + 2 * line.Tasks;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Run<TMemory>(TMemory memory, int step) where TMemory : struct, IKernelMemory
    {
        Sequence(memory);
        int head = Trial.Queue, queueEnd = head + line.Workers, start = 0;
        for (int worker = 0; worker < line.Workers; worker++)
            memory[queueEnd - 1 - memory.Input(line.Tasks + worker)] = worker;
        long cost = 0, energy = 0;
        for (int station = 1, end = line.Tasks; start < end; station++)
        {
            int sizes = Math.Min(line.MaxCrew, queueEnd - head), crew = head;
            for (int size = 1; size <= sizes; size++)
                Trial.Run(memory, start, crew, size, Outcomes + (size - 1) * OutcomeLength);
            int best = BestCrew(memory, sizes);
            // Where no crew can place even one task, the next worker by priority who can is taken.
            for (int next = head + sizes; best < 0 && next < queueEnd; next++)
            {
                Trial.Run(memory, start, next, 1, Outcomes);
                (crew, best) = (next, memory[Outcomes + Placed] > 0 ? 0 : -1);
            }

            if (best < 0)
            {
                end = 0;
            }
            else
            {
                int outcome = Outcomes + best * OutcomeLength;
                if (records != 0)
                    Record(memory, start, crew, best + 1, station);
                head = Hire(memory, head, crew, best + 1, memory[outcome + Members]);
                start += memory[outcome + Placed];
                cost += memory[outcome + Cost];
                energy += memory.Long(outcome + Energy);
            }
        }

        memory.OutputObjective(0, start < line.Tasks ? Penalty.Infeasible + line.Tasks - start : cost);
        memory.OutputObjective(1, start < line.Tasks ? Penalty.Infeasible + line.Tasks - start : energy);
        return false;
    }

    /// <summary>Takes a crew's members out of the queue. Those who stay move up behind them, and the new head is returned.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Hire<TMemory>(TMemory memory, int head, int crew, int size, int members) where TMemory : struct, IKernelMemory
    {
        int target = crew + size;
        for (int source = crew + size - 1; source >= head; source--)
        {
            if (source < crew || ((members >> Math.Max(source - crew, 0)) & 1) == 0)
                memory[--target] = memory[source];
        }

        return target;
    }

    /// <summary>Again and again the ready task of highest priority, from a bitset by rank.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Sequence<TMemory>(TMemory memory) where TMemory : struct, IKernelMemory
    {
        int tasks = line.Tasks, byRank = ByRank, waiting = byRank + tasks, ready = ReadySet, word = 0;
        for (int cell = ready; cell < ScratchLength; cell++)
            memory[cell] = 0;
        for (int task = 0; task < tasks; task++)
        {
            int rank = tasks - 1 - memory.Input(task);
            int count = memory.Table(line.Predecessors + task + 1) - memory.Table(line.Predecessors + task);
            memory[byRank + rank] = task;
            memory[waiting + task] = (rank << 16) | count;
            memory[ready + (rank >> 5)] |= ((count - 1) >>> 31) << (rank & 31);
        }

        for (int position = 0; position < tasks; position++)
        {
            while (memory[ready + word] == 0)
                word++;
            int bits = memory[ready + word];
            int task = memory[byRank + (word << 5) + TMemory.LowestBit(bits)];
            int end = memory.Table(line.Successors + task + 1);
            memory[ready + word] = bits & (bits - 1);
            memory[position] = task;
            memory[Trial.Positions + task] = position;
            for (int arc = memory.Table(line.Successors + task); arc < end; arc++)
            {
                int state = memory[waiting + memory.Table(arc)] - 1;
                memory[waiting + memory.Table(arc)] = state;
                memory[ready + (state >> 21)] |= (((state & 0xFFFF) - 1) >>> 31) << ((state >> 16) & 31);
                word = Branchless.Min(word, state >> 21);
            }
        }
    }

    /// <summary>
    /// Steps 25 to 27: the least sum of ranks by line efficiency, cost per task and energy per task; ties go to the smaller crew.
    /// Returns the crew's size less one, or -1 if no crew placed a task.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int BestCrew<TMemory>(TMemory memory, int sizes) where TMemory : struct, IKernelMemory
    {
        int best = -1, bestRanks = int.MaxValue;
        for (int index = 0; index < sizes; index++)
        {
            int one = Outcomes + index * OutcomeLength, ranks = 0;
            // A crew that placed nothing has zero for busy time and tasks, so it beats nobody here.
            for (int other = Outcomes; other < Outcomes + sizes * OutcomeLength; other += OutcomeLength)
            {
                long tasks = memory[one + Placed], otherTasks = memory[other + Placed];
                ranks += memory.Long(other + Busy) * memory[one + Hired] > memory.Long(one + Busy) * memory[other + Hired] ? 1 : 0;
                ranks += memory[other + Cost] * tasks < memory[one + Cost] * otherTasks ? 1 : 0;
                ranks += memory.Long(other + Energy) * tasks < memory.Long(one + Energy) * otherTasks ? 1 : 0;
            }

            if (memory[one + Placed] > 0 && ranks < bestRanks)
                (best, bestRanks) = (index, ranks);
        }

        return best;
    }

    private void Record<TMemory>(TMemory memory, int start, int crew, int size, int station) where TMemory : struct, IKernelMemory
    {
        int outcome = Outcomes + (size - 1) * OutcomeLength;
        Trial.Run(memory, start, crew, size, outcome);
        for (int position = start; position < start + memory[outcome + Placed]; position++)
            memory[Stations + position] = station;
    }
}
