using System.Runtime.CompilerServices;

namespace GpuBalancer.Kernels;

/// <summary>Steps 6 to 23 of the paper's Algorithm 1: one crew takes tasks in sequence, until the next fits none of its workers.</summary>
internal readonly struct CrewTrial(CrewTables line)
{
    // A trial's outcome. Members are the crew's workers that took a task; the others are not hired.
    public const int Placed = 0, Members = 1, Hired = 2, Cost = 3, Busy = 4, Energy = 6, OutcomeLength = 8;

    private readonly CrewTables line = line;

    // Scratch starts with the tasks in sequence, then each task's position in it, then the unhired workers by priority.

    public int Positions => line.Tasks;

    public int Queue => Positions + line.Tasks;

    /// <summary>Per position, the worker of the last trial that reached it.</summary>
    public int Assigned => Queue + line.Workers;

    public int End => Finishes + line.Tasks * line.Models;

    /// <summary>Per member and model, when that worker is free; then per model, when the task's predecessors are done.</summary>
    private int Free => Assigned + line.Tasks;

    private int Finishes => Free + (line.MaxCrew + 1) * line.Models;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run<TMemory>(TMemory memory, int start, int crew, int size, int outcome) where TMemory : struct, IKernelMemory
    {
        int models = line.Models, free = Free, released = free + line.MaxCrew * models, finishes = Finishes, members = 0, position = start;
        long busy = 0, energy = 0;
        for (int cell = 0; cell < size * models; cell++)
            memory[free + cell] = 0;
        for (int end = line.Tasks; position < end; position++)
        {
            int task = memory[position], times = line.Times + task * models;
            Release(memory, task, start, released);
            int member = Choose(memory, task, crew, size);
            if (member < 0)
            {
                end = position--;
            }
            else
            {
                int worker = memory[crew + member], factor = memory.Table(line.TimeFactors + worker);
                for (int model = 0; model < models; model++)
                {
                    int duration = memory.Table(times + model) * factor, cell = free + member * models + model;
                    memory[cell] = Branchless.Max(memory[cell], memory[released + model]) + duration;
                    memory[finishes + task * models + model] = memory[cell];
                    busy += duration;
                }

                memory[Assigned + position] = worker;
                members |= 1 << member;
                energy += (long)memory.Table(line.Energies + task) * memory.Table(line.EnergyFactors + worker);
            }
        }

        int cost = line.StationCost, hired = 0;
        for (int member = 0; member < size; member++)
        {
            hired += (members >> member) & 1;
            cost += ((members >> member) & 1) * memory.Table(line.HiringCosts + memory[crew + member]);
        }

        memory[outcome + Placed] = position - start;
        memory[outcome + Members] = members;
        memory[outcome + Hired] = hired;
        memory[outcome + Cost] = cost;
        memory.SetLong(outcome + Busy, busy);
        memory.SetLong(outcome + Energy, energy);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Release<TMemory>(TMemory memory, int task, int start, int released) where TMemory : struct, IKernelMemory
    {
        int models = line.Models, end = memory.Table(line.Predecessors + task + 1);
        for (int model = 0; model < models; model++)
            memory[released + model] = 0;
        for (int arc = memory.Table(line.Predecessors + task); arc < end; arc++)
        {
            int predecessor = memory.Table(arc);
            int isHere = ~Branchless.Less(memory[Positions + predecessor], start);
            int finishes = Finishes + predecessor * models;
            for (int model = 0; model < models; model++)
                memory[released + model] = Branchless.Max(memory[released + model], memory[finishes + model] & isHere);
        }
    }

    /// <summary>
    /// Criteria 2 and 3: of the members who finish every model in time, the first by finish, idle time, energy, cost and number.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Choose<TMemory>(TMemory memory, int task, int crew, int size) where TMemory : struct, IKernelMemory
    {
        int models = line.Models, free = Free, released = free + line.MaxCrew * models, times = line.Times + task * models, best = -1;
        long bestFinish = long.MaxValue, bestIdle = 0;
        for (int member = 0; member < size; member++)
        {
            int factor = memory.Table(line.TimeFactors + memory[crew + member]), spare = 0;
            long finish = 0, idle = 0;
            for (int model = 0; model < models; model++)
            {
                int from = memory[free + member * models + model];
                int begin = Branchless.Max(from, memory[released + model]);
                int done = begin + memory.Table(times + model) * factor;
                spare |= line.CycleTime - done;
                finish += done;
                idle += begin - from;
            }

            if (spare >= 0 && (finish < bestFinish
                || (finish == bestFinish
                    && (idle < bestIdle
                        || (idle == bestIdle && WinsTie(memory, task, memory[crew + member], memory[crew + Math.Max(best, 0)]))))))
            {
                (best, bestFinish, bestIdle) = (member, finish, idle);
            }
        }

        return best;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool WinsTie<TMemory>(TMemory memory, int task, int worker, int rival) where TMemory : struct, IKernelMemory
    {
        int energy = memory.Table(line.Energies + task) == 0
            ? 0
            : memory.Table(line.EnergyFactors + worker) - memory.Table(line.EnergyFactors + rival);
        int cost = memory.Table(line.HiringCosts + worker) - memory.Table(line.HiringCosts + rival);
        return (energy != 0 ? energy : cost != 0 ? cost : worker - rival) < 0;
    }
}
