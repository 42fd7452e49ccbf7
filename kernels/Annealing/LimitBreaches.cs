using System.Runtime.CompilerServices;

namespace GpuBalancer.Kernels;

/// <summary>Counts by how much the stations of an <see cref="Assignment"/> break their limits, and how a move changes that.</summary>
internal static class LimitBreaches
{
    /// <summary>For a team.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Count<TMemory, TLimits>(TMemory memory, in TLimits limits, in Assignment assignment)
        where TMemory : struct, IKernelMemory where TLimits : struct, ILimits
    {
        if (!TLimits.Exist)
            return 0;
        int breaches = 0;
        for (int station = memory.Lane; station < memory.Word(ChainRow.Stations); station += TMemory.Lanes)
            breaches += limits.Excess(memory, Revised.Of(memory, assignment, station, assignment.Tasks, assignment.Tasks));
        return memory.Sum(breaches);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Change<TMemory, TLimits>(TMemory memory, in TLimits limits, in Assignment assignment, in TaskMove move)
        where TMemory : struct, IKernelMemory where TLimits : struct, ILimits
    {
        if (!TLimits.Exist)
            return 0;
        int none = assignment.Tasks, partner = move.IsSwap ? move.Partner : none, change = 0;

        // Both stations after the move and, if there is any breach, both before it. One loop keeps the code small.
        int turns = move.Here == move.There ? 0 : memory[ChainState.Breaches] > 0 ? 4 : 2;
        for (int turn = 0; turn < turns; turn++)
        {
            int isThere = -(turn & 1), isBefore = -(turn >> 1);
            int leaving = Branchless.Select(isBefore, none, Branchless.Select(isThere, partner, move.Task));
            int arriving = Branchless.Select(isBefore, none, Branchless.Select(isThere, move.Task, partner));
            var tasks = Revised.Of(memory, assignment, Branchless.Select(isThere, move.There, move.Here), leaving, arriving);
            change += (isBefore | 1) * limits.Excess(memory, tasks);
        }

        return change;
    }

    /// <summary>A station's tasks, with one that leaves and one that arrives.</summary>
    private struct Revised : ITaskList
    {
        private int firstSlot, held, leaving, arriving, none;

        public readonly int Count => held + 1;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Revised Of<TMemory>(TMemory memory, in Assignment assignment, int station, int leaving, int arriving)
            where TMemory : struct, IKernelMemory => new()
            {
                firstSlot = memory[assignment.At(station) + Assignment.FirstSlot],
                held = memory[assignment.At(station) + Assignment.Count],
                leaving = leaving,
                arriving = arriving,
                none = assignment.Tasks,
            };

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly int At<TMemory>(TMemory memory, int index) where TMemory : struct, IKernelMemory
        {
            int isHeld = Branchless.Less(index, held), task = memory.Half(firstSlot + (index & isHeld));
            return Branchless.Select(isHeld, Branchless.Select(Branchless.Less(task ^ leaving, 1), none, task), arriving);
        }
    }
}
