using System.Runtime.CompilerServices;

namespace GpuBalancer.Kernels;

/// <summary>
/// Times the two stations of a move as they would then be. A task starts once its workplace is free and its predecessors at the station
/// have finished. First the lanes list the tasks with those predecessors. Then one lane takes each station and model.
/// </summary>
/// <remarks>Few tasks have more than two predecessors. So an entry has room for two, and the others need no unpredictable jump.</remarks>
internal static class SideBySideTiming
{
    /// <summary>
    /// An entry's first word has the task, its workplace, and whether it has more predecessors. The second has the slots of two of them
    /// among the finishes: one more than the task, or 0 for one that is not at the station.
    /// </summary>
    public const int EntryLength = 2;

    private const int TaskMask = (1 << 15) - 1, PlaceShift = 15, PlaceMask = 31, HasMore = 1 << 20, Nowhere = 1 << 20;

    /// <summary>Fills in the finishes and the busy times of the revision's timesheets. For a team. Returns the work.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int Run<TMemory, TWorkplaces>(
        TMemory memory, in SideBySideLayout at, in TWorkplaces workplaces, in SideBySideMove move, in Revision revision)
        where TMemory : struct, IKernelMemory where TWorkplaces : struct, IWorkplaces
    {
        int travels = move.Tasks.IsSwap ? 0 : move.IsRefit ? 0 : revision.Count - 1, models = at.Sheets.Models;
        int first = memory[at.Assignment.At(revision.Here) + Assignment.Count] - travels;
        int all = revision.Count == 1 ? first : first + memory[at.Assignment.At(revision.There) + Assignment.Count] + travels;
        int middle = at.Lists + EntryLength * first, end = at.Lists + EntryLength * all;
        if (!move.IsRefit)
        {
            Locate(memory, at, move.Tasks.Partner, move.Tasks.Here, move.PartnerTo);
            Locate(memory, at, move.Tasks.Task, move.Tasks.There, move.To);
        }

        memory.Sync();
        for (int which = 0; which < revision.Count; which++)
            List(memory, at, move, revision.Station(which), Branchless.Select(-which, middle, at.Lists), which == 0 ? first : all - first);
        memory.Sync();
        for (int item = memory.Lane; item < revision.Count * models; item += TMemory.Lanes)
        {
            int isSecond = ~Branchless.Less(item, models);
            Time(memory, at, workplaces, revision.Station(isSecond), revision.Sheet(isSecond), item - (models & isSecond),
                Branchless.Select(isSecond, middle, at.Lists), Branchless.Select(isSecond, end, middle));
        }

        memory.Sync();
        if (!move.IsRefit)
        {
            Locate(memory, at, move.Tasks.Partner, move.Tasks.There, move.PartnerFrom);
            Locate(memory, at, move.Tasks.Task, move.Tasks.Here, move.From);
        }

        memory.Sync();
        return all * (4 + 2 * models);
    }

    /// <summary>While the stations are timed, the records of the moved tasks say where they would be.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Locate<TMemory>(TMemory memory, in SideBySideLayout at, int task, int station, int place)
        where TMemory : struct, IKernelMemory
    {
        memory.SetHalf(TaskRecord.Record(task) + TaskRecord.Station, station);
        memory.SetHalf(at.Places + task, place);
    }

    /// <summary>Writes the entries of a station as it is after the move.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void List<TMemory>(TMemory memory, in SideBySideLayout at, in SideBySideMove move, int station, int entries, int count)
        where TMemory : struct, IKernelMemory
    {
        TaskMove tasks = move.Tasks;
        bool isThere = station == tasks.There, stays = tasks.Here == tasks.There;
        int arriving = isThere ? tasks.Task : tasks.Partner, leaving = isThere & !stays ? tasks.Partner : tasks.Task;
        int arrival = move.IsRefit | (!isThere & !tasks.IsSwap) ? Nowhere : isThere ? move.Position : move.PartnerPosition;
        int gap = move.IsRefit | (isThere & !stays & !tasks.IsSwap)
            ? Nowhere
            : memory.Half(TaskRecord.Record(Math.Max(leaving, 0)) + TaskRecord.Position);
        int slots = memory[at.Assignment.At(station) + Assignment.FirstSlot], predecessors = at.Predecessors, places = at.Places;
        for (int position = memory.Lane; position < count; position += TMemory.Lanes)
        {
            int rest = position + Branchless.Less(arrival, position), held = memory.Half(slots + rest + 1 + Branchless.Less(rest, gap));
            int task = Branchless.Select(Branchless.Less(position ^ arrival, 1), arriving, held);
            int arc = memory.Table(predecessors + task), arcs = memory.Table(predecessors + task + 1) - arc;
            memory[entries + EntryLength * position] =
                task | (memory.Half(places + task) << PlaceShift) | (HasMore & Branchless.Less(2, arcs));
            memory[entries + EntryLength * position + 1] = SlotOf(memory, arc, Branchless.Less(0, arcs), station)
                | (SlotOf(memory, arc + 1, Branchless.Less(1, arcs), station) << 16);
        }
    }

    /// <summary>That of the predecessor at an arc, if the arc exists.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int SlotOf<TMemory>(TMemory memory, int arc, int exists, int station) where TMemory : struct, IKernelMemory
    {
        int other = memory.Table(arc & exists) & exists;
        return (other + 1) & exists & Branchless.Less(memory.Half(TaskRecord.Record(other) + TaskRecord.Station) ^ station, 1);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Time<TMemory, TWorkplaces>(
        TMemory memory, in SideBySideLayout at, in TWorkplaces workplaces, int station, int sheet, int model, int first, int end)
        where TMemory : struct, IKernelMemory where TWorkplaces : struct, IWorkplaces
    {
        int finishes = at.FinishesOf(model), length = at.Sheets.RecordLength, begun = 0;
        for (int record = sheet + 2 * model; record < sheet + at.Sheets.Length; record += length)
        {
            memory[record + Timesheets.Finish] = 0;
            memory[record + Timesheets.Busy] = 0;
        }

        for (int cell = first; cell < end; cell += EntryLength)
        {
            int entry = memory[cell], slots = memory[cell + 1], task = entry & TaskMask, place = (entry >> PlaceShift) & PlaceMask;
            int kind = memory[sheet + place * length + Timesheets.Kind], record = sheet + place * length + 2 * model;
            int released = Branchless.Max(memory[finishes + (slots & 0xFFFF)], memory[finishes + (slots >>> 16)]);
            if ((entry & HasMore) != 0)
            {
                for (int arc = memory.Table(at.Predecessors + task) + 2; arc < memory.Table(at.Predecessors + task + 1); arc++)
                    released = Branchless.Max(released, memory[finishes + SlotOf(memory, arc, exists: -1, station)]);
            }

            int setup = workplaces.Setup(memory, kind, task, model) & -((begun >> place) & 1);
            int time = workplaces.Time(memory, kind, task, model);
            int finish = Branchless.Max(memory[record + Timesheets.Finish] + setup, released) + time;
            memory[finishes + task + 1] = finish;
            memory[record + Timesheets.Finish] = finish;
            memory[record + Timesheets.Busy] += time;
            begun |= 1 << place;
        }
    }
}
