using System.Runtime.CompilerServices;

namespace GpuBalancer.Kernels;

/// <summary>Sizes and table offsets of a two-sided line. Side 2v is the left of mated station v, and 2v + 1 its right.</summary>
internal struct SidedTables
{
    public const int Left = 1, Right = 2, Either = Left | Right;

    public int Tasks, Stations, Models, Robots;

    /// <summary>Half of the least work of all models.</summary>
    public int LeastWork;

    /// <summary>Where each optional objective stands, after the first; 0 if it is not one.</summary>
    public int EnergyAt, CostAt, VerticalAt, HorizontalAt;

    public int Objectives;

    /// <summary>[((robot x tasks + task) x models + model) x 2] is a time, and the next word its setup.</summary>
    public int Times;

    /// <summary>[task]: the sides that it may take.</summary>
    public int Directions;

    /// <summary>[robot].</summary>
    public int Costs, Limits, OperatingPowers, StandbyPowers;

    /// <summary>[model], as whole weights.</summary>
    public int Shares;

    /// <summary>[task] is where its list begins in the tables, [task + 1] where it ends.</summary>
    public int Successors, Predecessors;

    /// <summary>Whether a balance measure is an objective.</summary>
    public readonly bool HasBalance => VerticalAt + HorizontalAt > 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly int TimesOf(int robot, int task) => Times + (robot * Tasks + task) * Models * 2;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly int Time<TMemory>(TMemory memory, int robot, int task, int model) where TMemory : struct, IKernelMemory =>
        memory.Table(TimesOf(robot, task) + 2 * model);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly int Setup<TMemory>(TMemory memory, int robot, int task, int model) where TMemory : struct, IKernelMemory =>
        memory.Table(TimesOf(robot, task) + 2 * model + 1);

    /// <summary>The wanted side of a mated station, 0 or 1, if a task may take it; otherwise the other.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly int SideFor<TMemory>(TMemory memory, int task, int wanted) where TMemory : struct, IKernelMemory =>
        wanted ^ (((memory.Table(Directions + task) >> wanted) & 1) ^ 1);
}
