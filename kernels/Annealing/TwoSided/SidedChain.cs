using System.Runtime.CompilerServices;
using static GpuBalancer.Kernels.Scalarisation;

namespace GpuBalancer.Kernels;

/// <summary>
/// An annealing chain's two-sided line, in scratch. Each mated station lists its tasks in an order that respects precedence; an entry is a
/// task and, in bit 15, its side. A change is tried in two spare lists, and copied back if it is accepted.
/// </summary>
internal readonly struct SidedChain
{
    public const int TaskMask = (1 << 15) - 1, Nobody = -1;

    /// <summary>A station's record.</summary>
    public const int First = 0, Count = 1, Room = 2, StationLength = 3;

    private const int SpareSlots = 8;

    public readonly Tally Tally;

    /// <summary>Per task its station and its side; per robot type how many are left.</summary>
    public readonly int SideOf, Spare;

    /// <summary>The records of two stations' sides as they were, and the two spare lists, each starting with its length.</summary>
    public readonly int Saved, Candidates;

    private readonly int finishes, stations, slots;

    public SidedChain(SidedTables line)
    {
        Tally = new Tally(line, HeaderLength);
        SideOf = Tally.End;
        Spare = SideOf + line.Tasks;
        Saved = Spare + line.Robots;
        Candidates = Saved + 4 * Tally.SideLength;
        finishes = Candidates + 2 * (line.Tasks + 2);
        stations = finishes + line.Tasks;
        slots = stations + line.Stations * StationLength;
    }

    public int ScratchLength => slots + 2 * Tally.Line.Tasks + SpareSlots * Tally.Line.Stations;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Station(int station) => stations + station * StationLength;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Candidate(int which) => Candidates + which * (Tally.Line.Tasks + 2);

    /// <summary>The genes are the tasks in working order, their sides, and each side's robot.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Read<TMemory>(TMemory memory) where TMemory : struct, IKernelMemory
    {
        int tasks = Tally.Line.Tasks, position = 0, slot = slots;
        for (int robot = 0; robot < Tally.Line.Robots; robot++)
            memory[Spare + robot] = memory.Table(Tally.Line.Limits + robot);
        for (int side = 0; side < 2 * Tally.Line.Stations; side++)
        {
            memory[Tally.Side(side)] = memory.Word(Solution + 2 * tasks + side);
            memory[Spare + memory[Tally.Side(side)]]--;
        }

        for (int index = 0; index < tasks; index++)
            memory[SideOf + memory.Word(Solution + index)] = memory.Word(Solution + tasks + index);
        for (int station = 0; station < Tally.Line.Stations; station++)
        {
            int count = 0;
            for (; position + count < tasks && memory.Word(Solution + tasks + position + count) >> 1 == station; count++)
            {
                int hand = memory.Word(Solution + tasks + position + count) & 1;
                memory[slot + count] = memory.Word(Solution + position + count) | (hand << 15);
            }

            memory[Station(station) + First] = slot;
            memory[Station(station) + Count] = count;
            memory[Station(station) + Room] = 2 * count + SpareSlots;
            Time(memory, station, slot, count);
            position += count;
            slot += 2 * count + SpareSlots;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Write<TMemory>(TMemory memory) where TMemory : struct, IKernelMemory
    {
        int tasks = Tally.Line.Tasks, position = OutSolution;
        for (int word = 0; word < 2 * Tally.Line.Objectives; word++)
            memory.Output(word, memory[Tally.Values + word]);
        for (int station = 0; station < Tally.Line.Stations; station++)
        {
            int first = memory[Station(station) + First], count = memory[Station(station) + Count];
            for (int index = 0; index < count; index++)
            {
                memory.Output(position + index, memory[first + index] & TaskMask);
                memory.Output(position + tasks + index, 2 * station + (memory[first + index] >> 15));
            }

            memory.Output(OutSolution + 2 * tasks + 2 * station, memory[Tally.Side(2 * station)]);
            memory.Output(OutSolution + 2 * tasks + 2 * station + 1, memory[Tally.Side(2 * station + 1)]);
            position += count;
        }

        memory[Work] += tasks / 2;
    }

    /// <summary>
    /// Copies a station without one task, and with an entry at a random place between its predecessors and its successors. Either may be
    /// <see cref="Nobody"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Propose<TMemory>(TMemory memory, int station, int candidate, int leaving, int entry, int luck)
        where TMemory : struct, IKernelMemory
    {
        int first = memory[Station(station) + First], end = first + memory[Station(station) + Count], count = 0, places = finishes;
        for (int slot = first; slot < end; slot++)
        {
            memory[candidate + 1 + count] = memory[slot];
            memory[places + (memory[slot] & TaskMask)] = count;
            count += (memory[slot] & TaskMask) == leaving ? 0 : 1;
        }

        if (entry != Nobody)
        {
            int task = entry & TaskMask, low = 0, high = count;
            for (int arc = memory.Table(Tally.Line.Predecessors + task); arc < memory.Table(Tally.Line.Predecessors + task + 1); arc++)
                low = memory[SideOf + memory.Table(arc)] >> 1 == station ? Math.Max(low, memory[places + memory.Table(arc)] + 1) : low;
            for (int arc = memory.Table(Tally.Line.Successors + task); arc < memory.Table(Tally.Line.Successors + task + 1); arc++)
                high = memory[SideOf + memory.Table(arc)] >> 1 == station ? Math.Min(high, memory[places + memory.Table(arc)]) : high;
            int place = low + ((luck & 1023) * (high - low + 1) >> 10);
            for (int index = count; index > place; index--)
                memory[candidate + 1 + index] = memory[candidate + index];
            memory[candidate + 1 + place] = entry;
            count++;
        }

        memory[candidate] = count;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Commit<TMemory>(TMemory memory, int station, int candidate) where TMemory : struct, IKernelMemory
    {
        memory[Station(station) + Count] = memory[candidate];
        memory.Copy(candidate + 1, memory[Station(station) + First], memory[candidate]);
    }

    /// <summary>Schedules a list of entries as a station, and puts the outcome into the tally.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Time<TMemory>(TMemory memory, int station, int list, int count) where TMemory : struct, IKernelMemory
    {
        int models = Tally.Line.Models, left = Tally.Side(2 * station), length = Tally.SideLength;
        int predecessors = Tally.Line.Predecessors, sideOf = SideOf, done = finishes;
        Tally.Clear(memory, station);
        for (int model = 0; model < models; model++)
        {
            int begun = 0;
            for (int slot = list; slot < list + count; slot++)
            {
                int task = memory[slot] & TaskMask, hand = memory[slot] >> 15;
                int side = left + hand * length;
                int times = Tally.Line.TimesOf(memory[side], task) + 2 * model;
                int start = memory[side + 1 + model] + (memory.Table(times + 1) & -((begun >> hand) & 1));
                int end = memory.Table(predecessors + task + 1);
                for (int arc = memory.Table(predecessors + task); arc < end; arc++)
                {
                    start = Branchless.Max(
                        start, memory[done + memory.Table(arc)] & ~Branchless.Less(memory[sideOf + memory.Table(arc)], 2 * station));
                }

                memory[done + task] = start + memory.Table(times);
                memory[side + 1 + model] = start + memory.Table(times);
                memory[side + 1 + models + model] += memory.Table(times);
                begun |= 1 << hand;
            }
        }

        memory[Work] += count * (2 + 4 * models);
    }
}
