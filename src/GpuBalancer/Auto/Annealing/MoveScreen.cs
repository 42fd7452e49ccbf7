using System.Numerics;
using System.Runtime.CompilerServices;
using GpuBalancer.Devices;
using GpuBalancer.Kernels;
using GpuBalancer.Search;

namespace GpuBalancer.Auto;

/// <summary>
/// The lanes of a single-manned chain as the host's vectors. It draws a batch of moves as <c>SingleMannedChain.Draw</c> does, packs those
/// that precedence allows, and drops the ones that surely raise the energy by too much.
/// </summary>
internal unsafe struct MoveScreen(LineTables line, Assignment assignment) : IMoveScreen
{
    /// <summary>A packed list has room for a batch, and for a vector that is stored at its end.</summary>
    private const int ListLength = Team.Size + 16;

    /// <summary>The energy is rounded down at several points, and floats are not exact. These keep the estimate below it.</summary>
    private const float Shrink = 1 - 2e-6f, Rounding = 3;

    public HostMemory Memory;
    public int Quantiles;

    private readonly int tasks = line.Tasks, times = line.Times, returns = line.Returns;
    private readonly int firstStation = assignment.At(0), stationBytes = 4 * (assignment.At(1) - assignment.At(0));
    private readonly PackedTable setups = line.Setups;

    public static bool Exists => true;

    private readonly int* Records => Memory.Scratch + TaskRecord.EndOf(0);

    private readonly int* Stations => Memory.Scratch + firstStation;

    /// <summary>Whether a line is straight, and its loads are sums.</summary>
    public static bool Suits(SingleMannedLine line) =>
        !line.IsULine && !line.HasCopies && line.Kinds[0] is { OtherModels: [], SquaredMargins: null };

    [SkipLocalsInit]
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public readonly int Passed(int seed, int first, int kind)
    {
        if (setups.Mask != 0 && (kind & (SingleMannedRow.ReorderInterval - 1)) == 0)
            return -1;
        int* lists = stackalloc int[3 * ListLength];
        int count = 0, passed = 0;
        for (int lane = 0; lane < Team.Size; lane += Vector<int>.Count)
            count += Draw(seed, first, lane, lists + count);

        // The lanes beyond the end move task 0 within station 0, and are ignored.
        Vector<int>.Zero.Store(lists + count);
        Vector<int>.Zero.Store(lists + ListLength + count);
        Vector<int>.Zero.Store(lists + 2 * ListLength + count);
        for (int index = 0; index < count; index += Vector<int>.Count)
        {
            int lanes = Weigh(lists + index) & ((1 << Math.Min(count - index, Vector<int>.Count)) - 1);
            for (; lanes != 0; lanes &= lanes - 1)
                passed |= 1 << lists[2 * ListLength + index + BitOperations.TrailingZeroCount(lanes)];
        }

        return passed;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<int> Low(Vector<int> words) => words & new Vector<int>(ushort.MaxValue);

    /// <summary><see cref="CounterRandom.At"/> for consecutive counters.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<long> Random(int seed, int counter)
    {
        const long Golden = unchecked((long)0x9E3779B97F4A7C15);
        Vector<long> bits = new Vector<long>((((long)seed << 32) + counter + 1) * Golden) + Vector.CreateSequence(0, Golden);
        bits = (bits ^ (bits >>> 30)) * unchecked((long)0xBF58476D1CE4E5B9);
        bits = (bits ^ (bits >>> 27)) * unchecked((long)0x94D049BB133111EB);
        return bits ^ (bits >>> 31);
    }

    /// <summary>
    /// Adds the moves that keep to the ranges of their tasks to three lists, and returns their number. The lists have the task and its
    /// partner, their two stations, and the lane and its quantile.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly int Draw(int seed, int first, int lane, int* lists)
    {
        Vector<long> early = Random(seed, first + lane), late = Random(seed, first + lane + Vector<long>.Count);
        Vector<int> low = Vector.Narrow(early, late), high = Vector.Narrow(early >>> 32, late >>> 32), one = Vector<int>.One;
        Vector<int> task = Low(low) * tasks >> 16, here = Low(Vectors.Gather(Records, task << 3));
        Vector<int> range = Vectors.Gather(Records + 1, task << 3);
        Vector<int> there = Low(range) + ((low >>> 16) * ((range >>> 16) - Low(range)) >> 16);
        there = Vector.Min(there + one + Vector.LessThan(there, here), range >>> 16);

        Vector<int> target = there * stationBytes, count = Vectors.Gather(Stations + Assignment.Count, target);
        Vector<int> slot = Low(high) * (count + one + (count >> 2)) >> 16, swaps = Vector.LessThan(slot, count);
        Vector<int> partner = Vector.ConditionalSelect(swaps, TaskIn(Vectors.Gather(Stations, target) + (slot & swaps)), task);
        range = Vectors.Gather(Records + 1, partner << 3);
        Vector<int> isBarred = Vector.LessThan(here, Low(range)) | Vector.LessThan(range >>> 16, here) | Vector.Equals(here, there);

        int allowed = Vectors.Signs(~isBarred);
        Vectors.StoreChosen(task | (partner << 16), allowed, lists);
        Vectors.StoreChosen(here | (there << 16), allowed, lists + ListLength);
        Vectors.StoreChosen((Vector<int>.Indices + new Vector<int>(lane)) | (high >>> 22 << 16), allowed, lists + 2 * ListLength);
        return BitOperations.PopCount((uint)allowed);
    }

    /// <summary>One bit for each listed move that may be within its allowance.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly int Weigh(int* lists)
    {
        Vector<int> pair = Vector.Load(lists), task = Low(pair), partner = pair >>> 16, swaps = ~Vector.Equals(task, partner);
        Vector<int> stations = Vector.Load(lists + ListLength);
        Vector<int> source = Low(stations) * stationBytes, target = (stations >>> 16) * stationBytes;
        Vector<int> sourceRow = Vectors.Gather(Stations + LoadEnergy.Row, source);
        Vector<int> targetRow = Vectors.Gather(Stations + LoadEnergy.Row, target);
        Vector<int> toSource = (Time(sourceRow + partner) & swaps) - Time(sourceRow + task);
        Vector<int> toTarget = Time(targetRow + task) - (Time(targetRow + partner) & swaps);
        if (setups.Mask != 0)
        {
            toSource -= SetupsAround(source, sourceRow, task);
            toTarget -= swaps & SetupsAround(Vector.ConditionalSelect(swaps, target, source), targetRow, partner);
        }

        Vector<int> quantile = Vectors.Gather(Memory.Tables + Quantiles, Vector.Load(lists + 2 * ListLength) >>> 16 << 2);
        Vector<float> allowance = Vector.ConvertToSingle(quantile) * (Memory[ChainState.Temperature] / 65536f)
            + new Vector<float>(LoadEnergy.Price(Memory, Memory[ChainState.Breaches]) / 256f + 2 * Rounding);
        Vector<float> change = LeastChange(source, toSource) + LeastChange(target, toTarget);
        return Vectors.Signs(Vector.LessThanOrEqual(change, allowance * (2 - Shrink)));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly Vector<int> TaskIn(Vector<int> slot) => Low(Vectors.Gather(Memory.Scratch, slot << 1));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly Vector<int> Time(Vector<int> cell) => Vectors.Gather(Memory.Tables + times, cell << 2);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly Vector<int> Setup(Vector<int> from, Vector<int> to, Vector<int> isReturn)
    {
        Vector<int> cell = from * tasks + to + (isReturn & new Vector<int>(returns));
        return Vectors.Gather((byte*)Memory.Tables + setups.ByteOffset, cell << setups.Shift) & new Vector<int>(setups.Mask);
    }

    /// <summary>What a station saves when a task leaves: see <see cref="StationOrder.Without"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly Vector<int> SetupsAround(Vector<int> station, Vector<int> row, Vector<int> task)
    {
        Vector<int> first = Vectors.Gather(Stations, station), count = Vectors.Gather(Stations + Assignment.Count, station);
        Vector<int> position = Vectors.Gather(Records, task << 3) >>> 16, one = Vector<int>.One;
        Vector<int> isFirst = Vector.LessThan(position, one), isLast = Vector.GreaterThanOrEqual(position + one, count);

        // A lane beyond the end of the list may read any slot, so its neighbours are kept within the tables.
        Vector<int> last = new(tasks - 1), before = Vector.Min(TaskIn(first + position - one + (count & isFirst)), last);
        Vector<int> after = Vector.Min(TaskIn(first + ((position + one) & ~isLast)), last);
        return Setup(row + before, task, isFirst) + Setup(row + task, after, isLast) - Setup(row + before, after, isFirst | isLast);
    }

    /// <summary>No more than <see cref="LoadEnergy.Change"/>, in the unit of a station's energy.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly Vector<float> LeastChange(Vector<int> station, Vector<int> added)
    {
        Vector<float> load = Vector.ConvertToSingle(Vectors.Gather(Stations + LoadEnergy.Load, station) + added);
        Vector<float> scaled = Vector.MinNative(load * (Memory[LoadEnergy.Unit] * (Shrink / 65536)), new(1 << 26)) - new Vector<float>(2);
        Vector<float> excess = Vector.ClampNative(scaled - new Vector<float>(Memory[LoadEnergy.Target] / Shrink), default, new(16383));
        Vector<float> slope = new Vector<float>(Memory[LoadEnergy.Linear] - 1) + excess * (Memory[LoadEnergy.Quadratic] / 1024f);
        Vector<float> weight = Vector.ConvertToSingle(Vectors.Gather(Stations + LoadEnergy.Weight, station));
        return scaled * weight * (Shrink / 4096) + excess * slope * (Shrink / 256)
            - Vector.ConvertToSingle(Vectors.Gather(Stations + LoadEnergy.Energy, station));
    }
}
