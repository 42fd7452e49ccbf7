using System.Runtime.CompilerServices;

namespace GpuBalancer.Kernels;

/// <summary>The table offsets of the bounds on a station's attributes, and of the limit on its types of machine.</summary>
internal struct LimitTables : ILimits
{
    /// <summary>How many attributes have a bound.</summary>
    public int Attributes;

    /// <summary>[attribute x 2]: its bound, and the power of two whose excess counts as one more breach.</summary>
    public int Bounds;

    /// <summary>[task x (attributes + 1)]: its amounts, and then its machine or -1. After the last task comes one without any.</summary>
    public int Needs;

    /// <summary>The words in a set of machine types; 0 if those are not limited.</summary>
    public int MachineWords;

    public int MaxMachines;

    public static bool Exist => true;

    /// <summary>The attributes, the number of machine types, and their set.</summary>
    public readonly int Words => Attributes + 1 + MachineWords;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly int Excess<TMemory, TTasks>(TMemory memory, in TTasks tasks)
        where TMemory : struct, IKernelMemory where TTasks : struct, ITaskList
    {
        int breaches = 0, kinds = 0, lone = 0, pairs = 0;
        for (int attribute = 0; attribute < Attributes; attribute++)
        {
            int over = -memory.Table(Bounds + 2 * attribute) - 1;
            for (int index = 0; index < tasks.Count; index++)
                over += memory.Table(Needs + tasks.At(memory, index) * (Attributes + 1) + attribute);
            breaches += ((over >> memory.Table(Bounds + 2 * attribute + 1)) + 1) & ~(over >> 31);
        }

        for (int word = 0; word < MachineWords; word++)
        {
            int once = 0, twice = 0, thrice = 0;
            for (int index = 0; index < tasks.Count; index++)
            {
                int machine = MachineOf(memory, tasks.At(memory, index));
                int bit = (1 << (machine & 31)) & Branchless.Less(((machine >> 5) ^ word) & int.MaxValue, 1);
                thrice |= twice & bit;
                twice |= once & bit;
                once |= bit;
            }

            lone |= once ^ twice;
            pairs |= twice ^ thrice;
            for (int left = once; left != 0; left &= left - 1)
                kinds++;
        }

        // A machine that only one or two tasks need is closer to leaving.
        int distance = lone != 0 ? 0 : pairs != 0 ? 1 : 2;
        return breaches + ((2 * (kinds - MaxMachines) + distance) & Branchless.Less(MaxMachines, kinds));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void Add<TMemory>(TMemory memory, int sums, int target, int task) where TMemory : struct, IKernelMemory
    {
        int machine = MachineOf(memory, task), isNew = NewMachine(memory, sums, machine);
        for (int attribute = 0; attribute < Attributes; attribute++)
            memory[target + attribute] = memory[sums + attribute] + memory.Table(Needs + task * (Attributes + 1) + attribute);
        for (int word = Attributes; word < Words; word++)
            memory[target + word] = memory[sums + word];
        memory[target + Attributes] += isNew;
        memory[target + Attributes + 1 + (machine >> 5)] |= isNew << (machine & 31);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly int Refuses<TMemory>(TMemory memory, int sums, int task) where TMemory : struct, IKernelMemory
    {
        int room = MaxMachines - memory[sums + Attributes] - NewMachine(memory, sums, MachineOf(memory, task));
        for (int attribute = 0, needs = Needs + task * (Attributes + 1); attribute < Attributes; attribute++)
            room |= memory.Table(Bounds + 2 * attribute) - memory[sums + attribute] - memory.Table(needs + attribute);
        return room >> 31;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly int MachineOf<TMemory>(TMemory memory, int task) where TMemory : struct, IKernelMemory =>
        memory.Table(Needs + task * (Attributes + 1) + Attributes);

    /// <summary>1 if a station lacks a machine; 0 if it has it, or if that is -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly int NewMachine<TMemory>(TMemory memory, int sums, int machine) where TMemory : struct, IKernelMemory =>
        ~(memory[sums + Attributes + 1 + (machine >> 5)] >> (machine & 31)) & ~(machine >> 31) & 1;
}
