using System.Runtime.CompilerServices;

namespace GpuBalancer.Kernels;

/// <summary>
/// The order of a U-line's station while it is filled. The entry leg grows at its end and the exit leg at its start, so each new task goes
/// between the two. A leg without tasks has -1 for both of its ends.
/// </summary>
internal struct OpenSequence
{
    public int FirstEntering, LastEntering, FirstLeaving, LastLeaving;

    public static OpenSequence Empty => new() { FirstEntering = -1, LastEntering = -1, FirstLeaving = -1, LastLeaving = -1 };

    /// <summary>The setup between a task and its neighbour on its leg.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly int Link<TSetups>(in TSetups setups, int task, bool isExit) where TSetups : struct, ISetupMatrix => isExit
        ? FirstLeaving < 0 ? 0 : setups.Forward(task, FirstLeaving)
        : LastEntering < 0 ? 0 : setups.Forward(LastEntering, task);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly OpenSequence With(int task, bool isExit) => isExit
        ? this with { FirstLeaving = task, LastLeaving = LastLeaving < 0 ? task : LastLeaving }
        : this with { LastEntering = task, FirstEntering = FirstEntering < 0 ? task : FirstEntering };

    /// <summary>The setups that make it a cycle: from one leg to the other, and back to the first task. It must have a task.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly int Closing<TSetups>(in TSetups setups) where TSetups : struct, ISetupMatrix =>
        (LastEntering < 0 || FirstLeaving < 0 ? 0 : setups.Forward(LastEntering, FirstLeaving))
            + setups.Return(LastLeaving < 0 ? LastEntering : LastLeaving, FirstEntering < 0 ? FirstLeaving : FirstEntering);
}

/// <summary>The setups of one kind of workplace.</summary>
internal interface ISetupMatrix
{
    int Forward(int from, int to);

    int Return(int last, int first);
}
