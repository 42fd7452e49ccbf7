using System.Numerics;
using System.Runtime.InteropServices;
using GpuBalancer.Devices;
using GpuBalancer.Kernels;
using GpuBalancer.Search;

namespace GpuBalancer.Papers;

/// <summary>
/// The tables of <see cref="VectorFirstFit{TLanes}"/>. A slot holds a 16-bit key: its task's unplaced predecessors in the high bits,
/// and the task's position in the order in the low bits. The least key is then the first ready task, and placing a task adds one
/// fixed row to all keys.
/// </summary>
internal struct SlotTables
{
    /// <summary>Beyond this the plan takes too long to make, and the rows outgrow the cache.</summary>
    private const int MaxTasks = 2048;

    /// <summary>A key of a slot whose tasks are all placed.</summary>
    private const int Vacant = ushort.MaxValue;

    /// <summary>Slots in a row: a multiple of the vector's lanes.</summary>
    public int Width;

    /// <summary>Keys from here on are not ready.</summary>
    public int Waiting;

    /// <summary>16-bit [task x width + slot]: what placing a task adds to the keys, positions aside. Last, the keys at the start.</summary>
    public int Rows;

    /// <summary>[task]: its slot.</summary>
    public int Slots;

    /// <summary>[task]: who takes over its slot; the task count if none does.</summary>
    public int Heirs;

    /// <summary>[slot], as <see cref="Heirs"/>.</summary>
    public int FirstHolders;

    /// <summary>[option]: its shortest task time.</summary>
    public int ShortestTimes;

    /// <summary>The layout and all the line's tables; or null if the keys do not fit 16 bits.</summary>
    public static (SlotTables Layout, int[] Tables)? Build(SingleMannedLine line, int lanes)
    {
        int tasks = line.Layout.Tasks, waiting = (int)BitOperations.RoundUpToPowerOf2((uint)tasks);
        if (tasks > MaxTasks)
            return null;
        SlotPlan plan = new(line.Graph);
        if (Array.Exists(plan.Predecessors, predecessors => predecessors.Length * waiting > Vacant))
            return null;

        int width = (plan.FirstHolders.Count + lanes - 1) / lanes * lanes;
        int[] firstHolders = [.. plan.FirstHolders, .. Enumerable.Repeat(-1, width - plan.FirstHolders.Count)];
        ushort[] rows = new ushort[(tasks + 1) * width];
        for (int slot = 0; slot < width; slot++)
            rows[tasks * width + slot] = Key(firstHolders[slot]);
        for (int task = 0; task < tasks; task++)
        {
            rows[task * width + plan.Slots[task]] += Key(plan.Heirs[task]);
            foreach (int predecessor in plan.Predecessors[task])
                rows[predecessor * width + plan.Slots[task]] -= (ushort)waiting;
        }

        TableBuilder builder = new(line.Tables);
        SlotTables layout = new()
        {
            Width = width,
            Waiting = waiting,
            Rows = builder.Add(MemoryMarshal.Cast<ushort, int>(rows)),
            Slots = builder.Add(plan.Slots),
            Heirs = builder.Add(Array.ConvertAll(plan.Heirs, OrNone)),
            FirstHolders = builder.Add(Array.ConvertAll(firstHolders, OrNone)),
            ShortestTimes = builder.Add(Array.ConvertAll(line.Options, option => Math.Min(option.Times.Min(), LineTables.Impossible))),
        };
        return (layout, builder.Build());

        ushort Key(int task) => (ushort)(task < 0 ? Vacant : plan.Predecessors[task].Length * waiting);

        int OrNone(int task) => task < 0 ? tasks : task;
    }
}
