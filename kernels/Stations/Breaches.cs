using System.Runtime.CompilerServices;

namespace GpuBalancer.Kernels;

/// <summary>Counts the breaches of restrictions in a solution, and how a move changes that count.</summary>
internal static class Breaches
{
    /// <summary>What <see cref="Change"/> gives for a move that takes a task farther from the stations that it may take.</summary>
    public const int Forbidden = int.MaxValue;

    /// <summary>Those of so many tasks, or with none given, of the tasks that have a restriction. For a team.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int Count<TMemory, TRestrictions, TMap>(TMemory memory, in TRestrictions restrictions, in TMap map, int tasks = 0)
        where TMemory : struct, IKernelMemory where TRestrictions : struct, IRestrictions where TMap : struct, IStationMap
    {
        if (!TRestrictions.Exist)
            return 0;
        int distances = 0, zoning = 0;
        for (int index = memory.Lane; index < (tasks > 0 ? tasks : restrictions.NamedCount); index += TMemory.Lanes)
        {
            int task = tasks > 0 ? index : restrictions.NamedTask(memory, index), station = map.StationOf(memory, task);
            distances += restrictions.Distance(memory, task, station);
            zoning += restrictions.Zoning(memory, map, task, station);
        }

        return memory.Sum(distances) + (memory.Sum(zoning) >> 1);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Change<TMemory, TRestrictions>(TMemory memory, in TRestrictions restrictions, in TaskMove move)
        where TMemory : struct, IKernelMemory where TRestrictions : struct, IRestrictions
    {
        if (!TRestrictions.Exist)
            return 0;
        int own = restrictions.Distance(memory, move.Task, move.There) - restrictions.Distance(memory, move.Task, move.Here);
        int change = own + restrictions.Zoning(memory, move, move.Task, move.There)
            - restrictions.Zoning(memory, TaskMove.None, move.Task, move.Here);
        if (move.IsSwap)
        {
            int other = restrictions.Distance(memory, move.Partner, move.Here) - restrictions.Distance(memory, move.Partner, move.There);
            own = Math.Max(own, other);
            change += other + restrictions.Zoning(memory, move, move.Partner, move.Here)
                - restrictions.Zoning(memory, TaskMove.None, move.Partner, move.There);
        }

        return own > 0 ? Forbidden : change;
    }
}
