using System.Runtime.CompilerServices;

namespace GpuBalancer.Kernels;

/// <summary>
/// An annealing chain's solution, in scratch. Each station's tasks lie in working order in a run of slots with some room to spare, and each
/// task knows the range of stations that precedence allows it.
/// </summary>
internal readonly struct Chain(LineTables line)
{
    public const int Temperature = 0, Quadratic = 1, Best = 2, HeaderLength = 4;

    // Per task
    public const int StationOf = 0, SlotOf = 1, Earliest = 2, Latest = 3, TaskLength = 4;

    // Per station. Row is its option times the task count, and Penalty belongs to its present load.
    public const int First = 0, Count = 1, Room = 2, Load = 3, Row = 4, Weight = 5, Penalty = 6, StationLength = 8;

    public const int Nobody = -1;

    private const int SpareSlots = 8;

    public readonly LineTables Line = line;
    private readonly int stations = HeaderLength + line.Tasks * TaskLength;

    public int ScratchLength => Station(Line.Stations) + 2 * Line.Tasks + SpareSlots * Line.Stations + 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Task(int task) => HeaderLength + task * TaskLength;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Station(int station) => stations + station * StationLength;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Setup<TMemory>(TMemory memory, int row, int from, int to) where TMemory : struct, IKernelMemory =>
        Line.Setups.At(memory, (row + from) * Line.Tasks + to);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Read<TMemory>(TMemory memory) where TMemory : struct, IKernelMemory
    {
        int count = memory.Word(AnnealingRow.Stations), position = 0, slot = Station(Line.Stations);
        for (int index = 0; index < count; index++)
        {
            int station = Station(index);
            int equipment = memory.Word(AnnealingRow.Solution + Line.Tasks + index);
            int row = (equipment & 0xFFFF) * Line.Tasks, tasks = 0, load = 0;
            for (; position + tasks < Line.Tasks && memory.Word(AnnealingRow.Solution + position + tasks) >> 16 == index; tasks++)
            {
                int task = memory.Word(AnnealingRow.Solution + position + tasks) & 0xFFFF;
                memory[slot + tasks] = task;
                memory[Task(task) + StationOf] = index;
                memory[Task(task) + SlotOf] = slot + tasks;
                load += memory.Table(Line.Times + row + task);
            }

            for (int next = 0; next < tasks && Line.HasSetups; next++)
                load += Setup(memory, row, memory[slot + next], memory[slot + (next + 1 == tasks ? 0 : next + 1)]);
            memory[station + First] = slot;
            memory[station + Count] = tasks;
            memory[station + Room] = 2 * tasks + SpareSlots;
            memory[station + Load] = load;
            memory[station + Row] = row;
            memory[station + Weight] = equipment >> 16;
            position += tasks;
            slot += 2 * tasks + SpareSlots;
        }

        for (int task = 0; task < Line.Tasks; task++)
        {
            memory[Task(task) + Earliest] = Extreme(memory, Line.Predecessors + task, 0, 1);
            memory[Task(task) + Latest] = Extreme(memory, Line.Successors + task, count - 1, -1);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Write<TMemory>(TMemory memory) where TMemory : struct, IKernelMemory
    {
        int position = AnnealingRow.OutSolution, count = memory.Word(AnnealingRow.Stations);
        for (int index = 0; index < count; index++)
        {
            int first = memory[Station(index) + First], tasks = memory[Station(index) + Count];
            for (int next = 0; next < tasks; next++)
                memory.Output(position + next, memory[first + next] | (index << 16));
            position += tasks;
        }
    }

    /// <summary>How a station's setups change when one of its tasks leaves.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int SetupsWithout<TMemory>(TMemory memory, int station, int task) where TMemory : struct, IKernelMemory
    {
        int first = memory[station + First], count = memory[station + Count];
        int slot = memory[Task(task) + SlotOf], row = memory[station + Row];
        int before = memory[slot - 1 + (count & ~Branchless.Less(first, slot))];
        int after = memory[slot + 1 - (count & ~Branchless.Less(slot + 1, first + count))];
        return Setup(memory, row, before, after) - Setup(memory, row, before, task) - Setup(memory, row, task, after);
    }

    /// <summary>
    /// The cheapest place for a task in a station that <paramref name="leaving"/> has left, as the added setups above 16 bits of place.
    /// The place counts the remaining tasks before it.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long BestPlace<TMemory>(TMemory memory, int index, int task, int leaving) where TMemory : struct, IKernelMemory
    {
        int station = Station(index), first = memory[station + First], row = memory[station + Row];
        int count = memory[station + Count] - (leaving == Nobody ? 0 : 1);
        int gap = leaving == Nobody ? first + count : memory[Task(Math.Max(leaving, 0)) + SlotOf];
        int low = first, high = first + count;
        // Slots rise along the line, so neighbours in other stations fall outside the range by themselves.
        if (memory[Task(task) + Earliest] == index)
        {
            for (int arc = memory.Table(Line.Predecessors + task); arc < memory.Table(Line.Predecessors + task + 1); arc++)
            {
                int slot = memory[Task(memory.Table(arc)) + SlotOf];
                low = Branchless.Max(low, slot + 1 + Branchless.Less(gap, slot));
            }
        }

        if (memory[Task(task) + Latest] == index)
        {
            for (int arc = memory.Table(Line.Successors + task); arc < memory.Table(Line.Successors + task + 1); arc++)
            {
                int slot = memory[Task(memory.Table(arc)) + SlotOf];
                high = Branchless.Min(high, slot + Branchless.Less(gap, slot));
            }
        }

        int least = Line.HasSetups && count > 0 ? LineTables.Impossible : 0, place = low, last = least == 0 ? low - 1 : high;
        for (int slot = low; slot <= last; slot++)
        {
            int left = slot - 1 + (count & ~Branchless.Less(first, slot)), right = slot - (count & ~Branchless.Less(slot, first + count));
            int before = memory[left + 1 + Branchless.Less(left, gap)], after = memory[right + 1 + Branchless.Less(right, gap)];
            int added = Setup(memory, row, before, task) + Setup(memory, row, task, after) - Setup(memory, row, before, after);
            place = Branchless.Select(Branchless.Less(added, least), slot, place);
            least = Branchless.Min(added, least);
        }

        return low > high ? (long)LineTables.Impossible << 16 : ((long)least << 16) + place - first;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Remove<TMemory>(TMemory memory, int task) where TMemory : struct, IKernelMemory
    {
        int station = Station(memory[Task(task) + StationOf]), last = memory[station + First] + memory[station + Count] - 1;
        for (int slot = memory[Task(task) + SlotOf]; slot < last; slot++)
            Put(memory, memory[slot + 1], slot);
        memory[station + Count]--;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Insert<TMemory>(TMemory memory, int task, int index, int place) where TMemory : struct, IKernelMemory
    {
        int station = Station(index), target = memory[station + First] + place;
        for (int slot = memory[station + First] + memory[station + Count]; slot > target; slot--)
            Put(memory, memory[slot - 1], slot);
        Put(memory, task, target);
        memory[station + Count]++;
        memory[Task(task) + StationOf] = index;
    }

    /// <summary>Renews the ranges of a task's neighbours after it has changed station.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Moved<TMemory>(TMemory memory, int task) where TMemory : struct, IKernelMemory
    {
        int last = memory.Word(AnnealingRow.Stations) - 1;
        for (int arc = memory.Table(Line.Successors + task); arc < memory.Table(Line.Successors + task + 1); arc++)
            memory[Task(memory.Table(arc)) + Earliest] = Extreme(memory, Line.Predecessors + memory.Table(arc), 0, 1);
        for (int arc = memory.Table(Line.Predecessors + task); arc < memory.Table(Line.Predecessors + task + 1); arc++)
            memory[Task(memory.Table(arc)) + Latest] = Extreme(memory, Line.Successors + memory.Table(arc), last, -1);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsArc<TMemory>(TMemory memory, int from, int to) where TMemory : struct, IKernelMemory
    {
        int found = 0, end = memory.Table(Line.Successors + from + 1);
        for (int arc = memory.Table(Line.Successors + from); arc < end; arc++)
            found |= (memory.Table(arc) ^ to) - 1;
        return found < 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Put<TMemory>(TMemory memory, int task, int slot) where TMemory : struct, IKernelMemory
    {
        memory[slot] = task;
        memory[Task(task) + SlotOf] = slot;
    }

    /// <summary>The highest station of a list's tasks or, with a sign of -1, the lowest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Extreme<TMemory>(TMemory memory, int arcs, int start, int sign) where TMemory : struct, IKernelMemory
    {
        int extreme = sign * start, end = memory.Table(arcs + 1);
        for (int arc = memory.Table(arcs); arc < end; arc++)
            extreme = Branchless.Max(extreme, sign * memory[Task(memory.Table(arc)) + StationOf]);
        return sign * extreme;
    }
}
