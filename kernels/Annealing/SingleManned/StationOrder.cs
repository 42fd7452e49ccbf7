using System.Runtime.CompilerServices;

namespace GpuBalancer.Kernels;

/// <summary>The setups of a station whose tasks are kept in working order.</summary>
internal static class StationOrder
{
    /// <summary>How a station's setups change when one of its tasks leaves.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Without<TMemory, TLoad>(TMemory memory, in TLoad load, int station, int row, int task)
        where TMemory : struct, IKernelMemory where TLoad : struct, ILoad
    {
        int first = memory[station + Assignment.FirstSlot], count = memory[station + Assignment.Count];
        int position = memory.Half(TaskRecord.Record(task) + TaskRecord.Position);
        int isFirst = Branchless.Less(position, 1), isLast = ~Branchless.Less(position + 1, count);
        int before = memory.Half(first + position - 1 + (count & isFirst)), after = memory.Half(first + ((position + 1) & ~isLast));
        return -Between(memory, load, row, before, task, after, isFirst, isLast);
    }

    /// <summary>
    /// The first of the cheapest places for a task, and the setups that it adds there. The station holds so many others, once the one at
    /// a gap has left. For a team.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (int Place, int Added) Cheapest<TMemory, TLoad>(
        TMemory memory, in TLoad load, int firstSlot, int row, int task, int count, int gap, (int First, int Last) places)
        where TMemory : struct, IKernelMemory where TLoad : struct, ILoad
    {
        int least = count > 0 ? LineTables.Impossible : load.Setup(memory, row, task, task, isReturn: -1);
        int best = places.First, last = count > 0 ? places.Last : -1;
        for (int place = places.First + memory.Lane; place <= last; place += TMemory.Lanes)
        {
            int isFirst = Branchless.Less(place, 1), isLast = ~Branchless.Less(place, count);
            int left = place - 1 + (count & isFirst), right = place & ~isLast;
            int before = memory.Half(firstSlot + left + 1 + Branchless.Less(left, gap));
            int after = memory.Half(firstSlot + right + 1 + Branchless.Less(right, gap));
            int added = Between(memory, load, row, before, task, after, isFirst, isLast);
            best = Branchless.Select(Branchless.Less(added, least), place, best);
            least = Branchless.Min(added, least);
        }

        int cheapest = memory.Least(least);
        return (memory.Least(best | (Branchless.Less(cheapest, least) & int.MaxValue)), cheapest);
    }

    /// <summary>The setups that a task adds between two others. At either end of the station, one of them is a return.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Between<TMemory, TLoad>(
        TMemory memory, in TLoad load, int row, int before, int task, int after, int isFirst, int isLast)
        where TMemory : struct, IKernelMemory where TLoad : struct, ILoad =>
        load.Setup(memory, row, before, task, isFirst) + load.Setup(memory, row, task, after, isLast)
            - load.Setup(memory, row, before, after, isFirst | isLast);
}
