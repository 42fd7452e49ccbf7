using GpuBalancer.Devices;
using GpuBalancer.Kernels;
using GpuBalancer.Model;

namespace GpuBalancer.Auto;

/// <summary>An annealing kernel that steers by several objectives, and how its rows hold a solution.</summary>
internal interface IChainKernel
{
    /// <summary>The words of a solution, in the input and in the output.</summary>
    (int Input, int Output) SolutionWords { get; }

    /// <summary>The objective that only rare moves change, such as a count of stations; or -1. It has no part in the temperature.</summary>
    int Structural(Job job);

    /// <summary>Whether a chain may pass through solutions that overrun the cycle time.</summary>
    bool MayOverload { get; }

    IWorkload Create(RowShape shape);

    /// <summary>The values of <see cref="Scalarisation.Shape"/> and <see cref="Scalarisation.Hardness"/> for a job.</summary>
    (double Shape, double Hardness) Style(Job job);

    /// <summary>What a job makes of its parent before the chain starts, where the chain's own moves cannot.</summary>
    Balance Varied(Balance parent, Job job) => parent;

    /// <summary>Whether a chain can start from a solution.</summary>
    bool Holds(Balance solution) => true;

    void Encode(Balance solution, Span<int> row, Job job);

    /// <summary>A chain's answer, with its objectives and its violation. Null if it is no solution.</summary>
    Balance? Decode(Balance start, ReadOnlySpan<int> output);
}
