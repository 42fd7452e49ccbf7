using System.Runtime.CompilerServices;

namespace GpuBalancer.Kernels;

/// <summary>
/// One pass of the papers' decoder: each station takes, again and again, the first ready task of the order that fits.
/// The input row is the task order, then each station's option (for <see cref="Goal.Both"/>, the station count less one).
/// </summary>
internal readonly struct FirstFit(LineTables line)
{
    public readonly LineTables Line = line;

    // Scratch starts with the ready set, one bit per position in the order.

    /// <summary>Per task: its position in the order, shifted left by 16, plus its unplaced predecessors.</summary>
    public int Waiting => Line.Words;

    /// <summary>Per station: how many tasks are placed when it closes.</summary>
    public int StationEnds => Waiting + Line.Tasks;

    /// <summary>The tasks in working order.</summary>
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
    /// every limit below that number makes the same choices, and fails too.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Pass<TMemory>(TMemory memory, int limit) where TMemory : struct, IKernelMemory
    {
        LineTables line = Line;
        int words = line.Words, waiting = Waiting, sequence = Sequence, stations = StationCount(memory);
        int placed = 0, largest = 0, leastRefused = LineTables.Impossible;
        Reset(memory);
        for (int station = 0; station < stations; station++)
        {
            int option = Option(memory, station), start = placed;
            int path = 0, load = 0, first = 0, last = 0, word = 0, bits = memory[0];
            bool takesTheRest = station == stations - 1;
            while (word < words)
            {
                if (bits == 0)
                {
                    // One past the last word lies in the next scratch array, and is not used.
                    word++;
                    bits = memory[word];
                }
                else
                {
                    int task = memory.Input((word << 5) + TMemory.LowestBit(bits));
                    int longer = path + line.Time(memory, option, task), closed = longer;
                    if (line.HasSetups && placed > start)
                    {
                        longer += line.Setup(memory, option, last, task);
                        closed = longer + line.Setup(memory, option, task, first);
                    }

                    // The last station skips nothing, and only its final return setup counts.
                    int needed = takesTheRest && placed < line.Tasks - 1 ? longer : closed;
                    if (needed > limit)
                    {
                        leastRefused = Math.Min(leastRefused, needed);
                        bits &= bits - 1;
                        word = takesTheRest ? words : word;
                    }
                    else
                    {
                        first = placed == start ? task : first;
                        last = task;
                        path = longer;
                        load = closed;
                        memory[sequence + placed] = task;
                        placed++;
                        memory[word] ^= bits & -bits;
                        int lowestWord = Release(memory, line.Successors + task, waiting, word);
                        // With setups, a task that was refused may fit after another.
                        word = line.HasSetups ? 0 : lowestWord;
                        bits = memory[word];
                    }
                }
            }

            memory[StationEnds + station] = placed;
            largest = Math.Max(largest, load);
        }

        return placed == line.Tasks ? largest : leastRefused;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Reset<TMemory>(TMemory memory) where TMemory : struct, IKernelMemory
    {
        int tasks = Line.Tasks, predecessors = Line.Predecessors, waiting = Waiting;
        for (int word = 0; word < Line.Words; word++)
        {
            int ready = 0, end = Math.Min(tasks, (word + 1) << 5);
            for (int position = word << 5; position < end; position++)
            {
                int task = memory.Input(position);
                int count = memory.Table(predecessors + task + 1) - memory.Table(predecessors + task);
                memory[waiting + task] = (position << 16) | count;
                ready |= ((count - 1) >>> 31) << (position & 31);
            }

            memory[word] = ready;
        }
    }

    /// <summary>Counts a placed task off its successors, and returns the lowest word that may hold a new ready task.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Release<TMemory>(TMemory memory, int successors, int waiting, int word) where TMemory : struct, IKernelMemory
    {
        int end = memory.Table(successors + 1);
        for (int arc = memory.Table(successors); arc < end; arc++)
        {
            int cell = waiting + memory.Table(arc), state = memory[cell] - 1;
            memory[cell] = state;
            memory[state >> 21] |= (((state & 0xFFFF) - 1) >>> 31) << ((state >> 16) & 31);
            word = Math.Min(word, state >> 21);
        }

        return word;
    }
}
