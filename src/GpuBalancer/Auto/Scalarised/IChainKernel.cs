using GpuBalancer.Devices;
using GpuBalancer.Kernels;
using GpuBalancer.Model;

namespace GpuBalancer.Auto;

/// <summary>An annealing kernel that steers by several objectives, and how its rows hold a solution.</summary>
internal interface IChainKernel
{
    /// <summary>The words of a solution.</summary>
    int GeneCount { get; }

    /// <summary>The objective that only rare moves change, such as a count of stations; or -1. It has no part in the temperature.</summary>
    int Structural { get; }

    IWorkload Create(RowShape shape);

    /// <summary>The values of <see cref="Scalarisation.Shape"/> and <see cref="Scalarisation.Hardness"/> for a job.</summary>
    (double Shape, double Hardness) Style(Job job);

    void Encode(Balance solution, Span<int> genes);

    /// <summary>Null if the genes are out of range.</summary>
    Balance? Decode(ReadOnlySpan<int> genes);
}
