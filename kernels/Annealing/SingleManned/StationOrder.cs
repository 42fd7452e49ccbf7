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
        int before = memory.Half(first + position - 1 + (count & Branchless.Less(position, 1)));
        int after = memory.Half(first + ((position + 1) & Branchless.Less(position + 1, count)));
        return load.Setup(memory, row, before, after) - load.Setup(memory, row, before, task) - load.Setup(memory, row, task, after);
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
        int least = count > 0 ? LineTables.Impossible : 0, best = places.First, last = count > 0 ? places.Last : -1;
        for (int place = places.First + memory.Lane; place <= last; place += TMemory.Lanes)
        {
            int left = place - 1 + (count & Branchless.Less(place, 1)), right = place & Branchless.Less(place, count);
            int before = memory.Half(firstSlot + left + 1 + Branchless.Less(left, gap));
            int after = memory.Half(firstSlot + right + 1 + Branchless.Less(right, gap));
            int added = load.Setup(memory, row, before, task) + load.Setup(memory, row, task, after)
                - load.Setup(memory, row, before, after);
            best = Branchless.Select(Branchless.Less(added, least), place, best);
            least = Branchless.Min(added, least);
        }

        int cheapest = memory.Least(least);
        return (memory.Least(best | (Branchless.Less(cheapest, least) & int.MaxValue)), cheapest);
    }
}
