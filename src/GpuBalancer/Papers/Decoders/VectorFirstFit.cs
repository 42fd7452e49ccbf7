using System.Numerics;
using System.Runtime.CompilerServices;
using GpuBalancer.Devices;
using GpuBalancer.Kernels;

namespace GpuBalancer.Papers;

/// <summary>
/// <see cref="FirstFitKernel"/> for the host's vector registers, with the same results. Placing a task is a few vector additions and
/// a minimum, without a branch to mispredict (see <see cref="SlotTables"/>). A pass also resumes at the first station that its limit
/// changes.
/// </summary>
internal readonly unsafe struct VectorFirstFit<TLanes>(FirstFitKernel kernel, SlotTables slots) : IHostKernel
    where TLanes : struct, ILanes<TLanes>
{
    private readonly FirstFitKernel kernel = kernel;
    private readonly LineTables line = kernel.Decoder.Line;
    private readonly SlotTables slots = slots;

    /// <summary>The kernel's scratch, room to align, the rows, the keys before each station, the fills, and the positions.</summary>
    public int ScratchLength =>
        kernel.ScratchLength + 16 + (line.Tasks + line.Stations + 1) * slots.Width / 2 + line.Stations * sizeof(Fill) / 4 + line.Tasks + 1;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Run(HostMemory memory, int step)
    {
        ushort* rows = (ushort*)(((nuint)(memory.Scratch + kernel.ScratchLength) + 63) & ~(nuint)63);
        ushort* keys = rows + line.Tasks * slots.Width;
        var fills = (Fill*)(keys + (line.Stations + 1) * slots.Width);
        Prepare(memory, rows, keys, (int*)(fills + line.Stations));

        int stations = kernel.Decoder.StationCount(memory), known = 0;
        var search = CycleSearch.Start(line.LeastWork, stations, kernel.Increment);
        while (search.Limit != CycleSearch.None)
        {
            int limit = search.Limit, station = 0, largest = 0, leastRefused = LineTables.Impossible;
            while (station < known && fills[station].Accepted <= limit && limit < fills[station].Refused)
                station++;
            for (known = stations; station < stations; station++)
            {
                // A line with setups gets code of its own, and so does the last station, which skips nothing.
                ushort* before = keys + station * slots.Width;
                int option = kernel.Decoder.Option(memory, station);
                if (line.HasSetups)
                    FillStation<Yes>(memory, rows, before, option, limit, station == stations - 1, fills + station);
                else
                    FillStation<No>(memory, rows, before, option, limit, station == stations - 1, fills + station);
            }

            for (station = 0; station < stations; station++)
            {
                (largest, leastRefused) =
                    (Branchless.Max(largest, fills[station].Load), Branchless.Min(leastRefused, fills[station].Refused));
            }

            search.Record(fills[stations - 1].IsComplete ? largest : leastRefused, line.Horizon, kernel.Increment);
        }

        kernel.Score(memory, search.Best);
        return false;
    }

    /// <summary>Copies the rows in the individual's order, with its positions added in.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Prepare(HostMemory memory, ushort* rows, ushort* keys, int* positions)
    {
        int tasks = line.Tasks, width = slots.Width;
        int* slotOf = memory.Tables + slots.Slots, heirs = memory.Tables + slots.Heirs;
        ushort* source = (ushort*)(memory.Tables + slots.Rows), order = memory.Inputs;
        for (int position = 0; position < tasks; position++)
            positions[order[position]] = position;
        positions[tasks] = 0;
        for (int position = 0; position < tasks; position++, rows += width)
        {
            int task = order[position], slot = slotOf[task];
            ushort* row = source + task * width;
            for (int lane = 0; lane < width; lane += TLanes.Count)
                TLanes.Load(row + lane).Store(rows + lane);
            rows[slot] = (ushort)(row[slot] + positions[heirs[task]] - position);
        }

        for (int slot = 0; slot < width; slot++)
            keys[slot] = (ushort)(source[tasks * width + slot] + positions[memory.Table(slots.FirstHolders + slot)]);
    }

    /// <summary>Fills one station from the keys before it, and leaves the keys after it in the next row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FillStation<TSetups>(HostMemory memory, ushort* rows, ushort* before, int option, int limit, bool takesTheRest, Fill* fill)
        where TSetups : struct
    {
        nint width = slots.Width;
        ushort* keys = before + width, order = memory.Inputs;
        int* times = memory.Tables + line.Times + option * line.Tasks;
        TLanes least = TLanes.Load(before);
        for (nint lane = 0; lane < width; lane += TLanes.Count)
        {
            TLanes some = TLanes.Load(before + lane);
            some.Store(keys + lane);
            least = TLanes.Min(least, some);
        }

        Sequence sequence = new() { First = -1, Refused = LineTables.Impossible };
        int position, load = 0, accepted = 0;
        while ((position = least.Least()) < slots.Waiting)
        {
            int task = order[position], closed = Extend<TSetups>(memory, sequence, option, times, task, out int path);
            if ((takesTheRest ? path : closed) > limit)
            {
                if (takesTheRest
                    || (position = FirstThatFits<TSetups>(memory, keys, option, times, limit, ref sequence)) == ushort.MaxValue)
                {
                    sequence.Refused = takesTheRest ? path : sequence.Refused;
                    break;
                }

                closed = Extend<TSetups>(memory, sequence, option, times, task = order[position], out path);
            }

            (sequence.Path, load) = (path, closed);
            if (typeof(TSetups) == typeof(Yes))
            {
                (sequence.First, sequence.Last, accepted) =
                    (sequence.First < 0 ? task : sequence.First, task, Branchless.Max(accepted, closed));
            }

            ushort* row = rows + position * width;
            least = TLanes.Add(TLanes.Load(keys), TLanes.Load(row));
            least.Store(keys);
            for (nint lane = TLanes.Count; lane < width; lane += TLanes.Count)
            {
                TLanes some = TLanes.Add(TLanes.Load(keys + lane), TLanes.Load(row + lane));
                some.Store(keys + lane);
                least = TLanes.Min(least, some);
            }
        }

        // The last station's return setup is the one thing that has not been held against the limit.
        bool placedAll = position >= slots.Waiting && takesTheRest;
        *fill = new Fill(load, Math.Max(accepted, load), placedAll && load > limit ? load : sequence.Refused, placedAll && load <= limit);
    }

    /// <summary>The first position whose task is ready and fits, or <see cref="ushort.MaxValue"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int FirstThatFits<TSetups>(HostMemory memory, ushort* keys, int option, int* times, int limit, ref Sequence sequence)
        where TSetups : struct
    {
        int first = ushort.MaxValue, refused = sequence.Path + memory.Table(slots.ShortestTimes + option);
        if (refused <= limit)
        {
            refused = LineTables.Impossible;
            for (int block = 0; block < slots.Width; block += 64)
            {
                ulong ready = 0;
                for (int lane = 0; lane < 64 && block + lane < slots.Width; lane += TLanes.Count)
                    ready |= TLanes.Load(keys + block + lane).Below((ushort)slots.Waiting) << lane;
                for (; ready != 0; ready &= ready - 1)
                {
                    int position = keys[block + BitOperations.TrailingZeroCount(ready)];
                    int closed = Extend<TSetups>(memory, sequence, option, times, memory.Inputs[position], out _);
                    int over = Branchless.Less(limit, closed);
                    first = Branchless.Min(first, position | (over & ushort.MaxValue));
                    refused = Branchless.Min(refused, closed | (~over & LineTables.Impossible));
                }
            }
        }

        sequence.Refused = Branchless.Min(sequence.Refused, refused);
        return first;
    }

    /// <summary>The load with one more task, and that load without its return setup.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Extend<TSetups>(HostMemory memory, Sequence sequence, int option, int* times, int task, out int path)
        where TSetups : struct
    {
        path = sequence.Path + times[task];
        if (typeof(TSetups) == typeof(No) || sequence.First < 0)
            return path;
        path += line.Setup(memory, option, sequence.Last, task);
        return path + line.Setup(memory, option, task, sequence.First);
    }

    /// <summary>A station's outcome, which is the same for every limit from Accepted up to, but not including, Refused.</summary>
    private readonly record struct Fill(int Load, int Accepted, int Refused, bool IsComplete);

    private struct Sequence
    {
        public int Path, First, Last, Refused;
    }

    private struct Yes;

    private struct No;
}
