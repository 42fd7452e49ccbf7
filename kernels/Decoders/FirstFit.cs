using System.Runtime.CompilerServices;

namespace GpuBalancer.Kernels;

/// <summary>
/// One pass of the papers' decoder: each station takes, again and again, the first ready task of the order that fits.
/// The input row is the task order, then each station's option (for <see cref="Goal.Both"/>, the station count less one).
/// </summary>
internal readonly struct FirstFit(LineTables line)
{
    /// <summary>
    /// A turn looks at so many tasks at most, and releases two. Of the values tried, that issues the fewest instructions.
    /// </summary>
    private const int LooksPerTurn = 2;

    private const int None = -1;

    public readonly LineTables Line = line;

    /// <summary>Per station: how many tasks are placed when it closes. Scratch starts with the <see cref="ReadyTasks"/>.</summary>
    public readonly int StationEnds = ReadyTasks.Length(line.Tasks);

    /// <summary>The tasks in working order, if a pass records them.</summary>
    public int Sequence => StationEnds + Line.Stations;

    public int ScratchLength => Sequence + Line.Tasks;

    public int GeneCount => Line.Tasks + (Line.Goal == Goal.Both ? 1 : Line.Stations);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int StationCount<TMemory>(TMemory memory) where TMemory : struct, IKernelMemory =>
        Line.Goal == Goal.Both ? memory.Input(Line.Tasks) + 1 : Line.Stations;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Option<TMemory>(TMemory memory, int station) where TMemory : struct, IKernelMemory =>
        Line.Goal == Goal.Both ? 0 : memory.Input(Line.Tasks + station);

    /// <summary>
    /// Returns the largest load if all tasks fit under the limit. Otherwise it returns a number above the limit:
    /// every limit below that number makes the same choices, and fails too. <see cref="ReadyTasks.Prepare"/> comes first.
    /// </summary>
    /// <remarks>
    /// Nested loops of uneven length would leave most lanes of a warp waiting. So this is one loop, and in each turn of it an individual
    /// does a little of everything: it releases successors, passes over tasks that are too long, and places one or closes the station.
    /// </remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Pass<TMemory>(TMemory memory, int limit, bool records) where TMemory : struct, IKernelMemory
    {
        LineTables line = Line;
        var ready = ReadyTasks.Begin(memory, line.Tasks, line.Predecessors);
        int stations = StationCount(memory), station = 0, row = Option(memory, 0) * line.Tasks, arc = 0, lastArc = 0;
        int placed = 0, largest = 0, leastRefused = LineTables.Impossible, path = 0, load = 0, first = None, last = 0;
        int mostLooks = TMemory.SharesWarp ? LooksPerTurn : line.Tasks;
        bool restarts = true, notesEnds = records | (line.Goal == Goal.Stations);
        for (int turn = 0; station < stations; turn++)
        {
            ready.Resume(memory, restarts);
            // The last station skips nothing, and only its final return setup counts.
            bool takesTheRest = station == stations - 1;
            int room = takesTheRest ? int.MaxValue - 1 : limit - path, times = line.Times + row;
            int position = 0, task = 0, time = int.MaxValue, shortest = LineTables.Impossible;
            for (int looks = arc < lastArc ? 0 : mostLooks; (looks > 0) & (time > room) & ready.HasNext; looks--)
            {
                shortest = Branchless.Min(shortest, time);
                position = ready.Next(memory);
                task = memory.Input(position);
                time = memory.Table(times + task);
            }

            bool closes = false;
            restarts = arc < lastArc;
            if (time > room)
            {
                (leastRefused, closes) = (Math.Min(leastRefused, path + Math.Min(shortest, time)), !restarts & ready.IsScanOver);
            }
            else
            {
                leastRefused = Math.Min(leastRefused, path + shortest);
                int longer = path + time, closed = longer;
                if (line.HasSetups && first != None)
                {
                    longer += line.Setups.At(memory, (row + last) * line.Tasks + task);
                    closed = longer + line.Setups.At(memory, (row + task) * line.Tasks + first);
                }

                int needed = takesTheRest & (placed < line.Tasks - 1) ? longer : closed;
                if (needed > limit)
                {
                    (leastRefused, closes) = (Math.Min(leastRefused, needed), takesTheRest);
                }
                else
                {
                    if (records)
                        memory[Sequence + placed] = task;
                    (first, last, path, load, placed) = (first == None ? task : first, task, longer, closed, placed + 1);
                    (arc, lastArc, restarts) = (memory.Table(line.Successors + task), memory.Table(line.Successors + task + 1), true);
                    ready.Take(memory, position);
                }
            }

            if (arc < lastArc)
                ready.Release(memory, memory.Table(arc++));
            if (arc < lastArc)
                ready.Release(memory, memory.Table(arc++));
            if (closes)
            {
                if (notesEnds)
                    memory[StationEnds + station] = placed;
                (largest, path, load, first, restarts) = (Math.Max(largest, load), 0, 0, None, true);
                row = Option(memory, Math.Min(++station, stations - 1)) * line.Tasks;
            }
        }

        return placed == line.Tasks ? largest : leastRefused;
    }
}
