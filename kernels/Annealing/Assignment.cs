using System.Runtime.CompilerServices;
using static GpuBalancer.Kernels.TaskRecord;

namespace GpuBalancer.Kernels;

/// <summary>
/// Which tasks each station of a chain's solution has, in scratch. They lie in a run of 16-bit slots with some room to spare, and each
/// task has a <see cref="TaskRecord"/>.
/// </summary>
/// <remarks>
/// The input has, as 16-bit values, the tasks station by station, and where each station ends. The output has the first word of each
/// task's record.
/// </remarks>
internal readonly struct Assignment
{
    // A station's first words. Its chain's own follow.
    public const int FirstSlot = 0, Count = 1, Own = 2;

    private const int SpareSlots = 8;

    public readonly int Tasks;
    private readonly int stations, stationLength, slots;

    /// <summary>The word after its scratch.</summary>
    public readonly int End;

    public Assignment(int tasks, int mostStations, int ownWords)
    {
        (Tasks, stations, stationLength) = (tasks, EndOf(tasks), Own + ownWords);
        // One more station marks where the last one's slots end.
        slots = stations + mostStations * stationLength + 1;
        End = slots + tasks + SpareSlots / 2 * mostStations;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int At(int station) => stations + station * stationLength;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int TaskAt<TMemory>(TMemory memory, int station, int position) where TMemory : struct, IKernelMemory =>
        memory.Half(memory[At(station) + FirstSlot] + position);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsFull<TMemory>(TMemory memory, int station) where TMemory : struct, IKernelMemory =>
        memory[At(station) + FirstSlot] + memory[At(station) + Count] == memory[At(station + 1) + FirstSlot];

    /// <summary>For a team. The input is counted in 16-bit values.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Read<TMemory>(TMemory memory, int input) where TMemory : struct, IKernelMemory
    {
        int count = memory.Word(ChainRow.Stations);
        for (int station = memory.Lane; station < count; station += TMemory.Lanes)
        {
            int start = station == 0 ? 0 : memory.Input(input + Tasks + station - 1), end = memory.Input(input + Tasks + station);
            int first = 2 * (slots + start) + SpareSlots * station;
            memory[At(station) + FirstSlot] = first;
            memory[At(station) + Count] = end - start;
            for (int position = 0; position < end - start; position++)
                Put(memory, memory.Input(input + start + position), station, first, position);
        }

        memory[At(count) + FirstSlot] = 2 * (slots + Tasks) + SpareSlots * count;
        memory.Sync();
    }

    /// <summary>For a team.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Write<TMemory>(TMemory memory, int output) where TMemory : struct, IKernelMemory
    {
        for (int task = memory.Lane; task < Tasks; task += TMemory.Lanes)
            memory.Output(output + task, memory[EndOf(task)]);
    }

    /// <summary>Makes a move where the order within a station does not matter: the last task fills the gap. For a team.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void MoveUnordered<TMemory>(TMemory memory, in TaskMove move) where TMemory : struct, IKernelMemory
    {
        int source = At(move.Here), target = At(move.There), gap = memory.Half(Record(move.Task) + Position);
        int left = memory[source + Count] - 1, count = memory[target + Count], swaps = move.IsSwap ? -1 : 0;
        int filler = Branchless.Select(swaps, move.Partner, memory.Half(memory[source + FirstSlot] + left));
        int place = Branchless.Select(swaps, memory.Half(Record(move.Partner) + Position), count);
        memory.Sync();
        // If the task was its station's last, it is its own filler. The second write then counts, in every lane.
        Put(memory, filler, move.Here, memory[source + FirstSlot], gap);
        Put(memory, move.Task, move.There, memory[target + FirstSlot], place);
        memory[source + Count] = left - swaps;
        memory[target + Count] = count + 1 + swaps;
        memory.Sync();
    }

    /// <summary>Makes a move, with each task at a given place. For a team.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Move<TMemory>(TMemory memory, in TaskMove move, int place, int partnerPlace) where TMemory : struct, IKernelMemory
    {
        int gap = memory.Half(Record(move.Task) + Position), partnerGap = memory.Half(Record(move.Partner) + Position);
        int left = memory[At(move.Here) + Count] - 1, count = memory[At(move.There) + Count];
        bool stays = move.Here == move.There, travels = !stays & !move.IsSwap;
        if (!stays)
            Shift(memory, move.Here, gap, travels ? left : partnerPlace);
        Shift(memory, move.There, stays ? gap : travels ? count : partnerGap, place);
        if (!stays & move.IsSwap)
            Put(memory, move.Partner, move.Here, memory[At(move.Here) + FirstSlot], partnerPlace);
        Put(memory, move.Task, move.There, memory[At(move.There) + FirstSlot], place);
        if (travels)
        {
            memory[At(move.Here) + Count] = left;
            memory[At(move.There) + Count] = count + 1;
        }

        memory.Sync();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Put<TMemory>(TMemory memory, int task, int station, int first, int position) where TMemory : struct, IKernelMemory
    {
        memory.SetHalf(first + position, task);
        memory[EndOf(task)] = station | (position << 16);
    }

    /// <summary>Moves a gap within a station. All lanes have read their tasks before any writes one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Shift<TMemory>(TMemory memory, int station, int from, int to) where TMemory : struct, IKernelMemory
    {
        int first = memory[At(station) + FirstSlot], way = from < to ? 1 : -1, distance = Math.Abs(to - from);
        memory.Sync();
        for (int done = 0; done < distance; done += TMemory.Lanes)
        {
            int step = Math.Min(done + memory.Lane, distance - 1), position = from + step * way, task = memory.Half(first + position + way);
            memory.Sync();
            Put(memory, task, station, first, position);
            memory.Sync();
        }
    }
}
