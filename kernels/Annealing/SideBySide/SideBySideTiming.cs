using System.Runtime.CompilerServices;

namespace GpuBalancer.Kernels;

/// <summary>
/// Times the two stations of a move as they would then be. A task starts once its workplace is free and its predecessors at the station
/// have finished. First the lanes list the tasks and find those that can be kept waiting. Then one lane takes each station and model.
/// </summary>
internal static class SideBySideTiming
{
    // An entry: the task, its workplace, and whether it has a predecessor at another workplace of the station.
    private const int TaskMask = (1 << 15) - 1, PlaceShift = 15, PlaceMask = 31, Waits = 1 << 20;

    /// <summary>Fills in the finishes and the busy times of the revision's timesheets. For a team. Returns the work.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int Run<TMemory, TWorkplaces>(
        TMemory memory, in SideBySideLayout at, in TWorkplaces workplaces, in SideBySideMove move, in Revision revision)
        where TMemory : struct, IKernelMemory where TWorkplaces : struct, IWorkplaces
    {
        int travels = move.Tasks.IsSwap ? 0 : move.IsRefit ? 0 : revision.Count - 1, models = at.Sheets.Models;
        int first = memory[at.Assignment.At(revision.Here) + Assignment.Count] - travels;
        int all = revision.Count == 1 ? first : first + memory[at.Assignment.At(revision.There) + Assignment.Count] + travels;
        for (int index = memory.Lane; index < all; index += TMemory.Lanes)
        {
            int isSecond = ~Branchless.Less(index, first);
            memory[at.Lists + index] = EntryAt(memory, at, move, revision.Station(isSecond), index - (first & isSecond));
        }

        memory.Sync();
        for (int item = memory.Lane; item < revision.Count * models; item += TMemory.Lanes)
        {
            int isSecond = ~Branchless.Less(item, models);
            Time(memory, at, workplaces, move.Tasks, revision.Station(isSecond), revision.Sheet(isSecond), item - (models & isSecond),
                at.Lists + (first & isSecond), at.Lists + Branchless.Select(isSecond, all, first));
        }

        memory.Sync();
        return all * (6 + 4 * models);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int PlaceOf<TMemory>(TMemory memory, in SideBySideLayout at, in SideBySideMove move, int task)
        where TMemory : struct, IKernelMemory =>
        task == move.Tasks.Task ? move.To : task == move.Tasks.Partner ? move.PartnerTo : memory.Half(at.Places + task);

    /// <summary>What a position of a station holds after the move.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int EntryAt<TMemory>(TMemory memory, in SideBySideLayout at, in SideBySideMove move, int station, int position)
        where TMemory : struct, IKernelMemory
    {
        const int nowhere = 1 << 20;
        TaskMove tasks = move.Tasks;
        bool isThere = station == tasks.There, stays = tasks.Here == tasks.There;
        int arriving = isThere ? tasks.Task : tasks.Partner, leaving = isThere & !stays ? tasks.Partner : tasks.Task;
        int arrival = move.IsRefit | (!isThere & !tasks.IsSwap) ? nowhere : isThere ? move.Position : move.PartnerPosition;
        int gap = move.IsRefit | (isThere & !stays & !tasks.IsSwap)
            ? nowhere
            : memory.Half(TaskRecord.Record(Math.Max(leaving, 0)) + TaskRecord.Position);
        int rest = position + Branchless.Less(arrival, position);
        int task = position == arrival ? arriving : at.Assignment.TaskAt(memory, station, rest + 1 + Branchless.Less(rest, gap));

        int place = PlaceOf(memory, at, move, task), waits = 0, end = memory.Table(at.Predecessors + task + 1);
        for (int arc = memory.Table(at.Predecessors + task); arc < end; arc++)
        {
            int other = memory.Table(arc);
            waits |= Branchless.Less(tasks.StationOf(memory, other) ^ station, 1)
                & Branchless.Less(0, PlaceOf(memory, at, move, other) ^ place);
        }

        return task | (place << PlaceShift) | (waits & Waits);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Time<TMemory, TWorkplaces>(TMemory memory, in SideBySideLayout at, in TWorkplaces workplaces, in TaskMove move,
        int station, int sheet, int model, int first, int end)
        where TMemory : struct, IKernelMemory where TWorkplaces : struct, IWorkplaces
    {
        int models = at.Sheets.Models, finishes = at.Finishes + model, length = at.Sheets.RecordLength, begun = 0;
        for (int record = sheet + 2 * model; record < sheet + at.Sheets.Length; record += length)
        {
            memory[record + Timesheets.Finish] = 0;
            memory[record + Timesheets.Busy] = 0;
        }

        for (int cell = first; cell < end; cell++)
        {
            int entry = memory[cell], task = entry & TaskMask, place = (entry >> PlaceShift) & PlaceMask;
            int kind = memory[sheet + place * length + Timesheets.Kind], record = sheet + place * length + 2 * model;
            int start = memory[record + Timesheets.Finish] + (workplaces.Setup(memory, kind, task, model) & -((begun >> place) & 1));
            if ((entry & Waits) != 0)
            {
                for (int arc = memory.Table(at.Predecessors + task); arc < memory.Table(at.Predecessors + task + 1); arc++)
                {
                    // Another lane may be writing the finishes of the other station, so those are not even read.
                    int other = memory.Table(arc), isHere = Branchless.Less(move.StationOf(memory, other) ^ station, 1);
                    start = Branchless.Max(start, memory[finishes + Branchless.Select(isHere, other, task) * models] & isHere);
                }
            }

            int time = workplaces.Time(memory, kind, task, model);
            memory[finishes + task * models] = start + time;
            memory[record + Timesheets.Finish] = start + time;
            memory[record + Timesheets.Busy] += time;
            begun |= 1 << place;
        }
    }
}
