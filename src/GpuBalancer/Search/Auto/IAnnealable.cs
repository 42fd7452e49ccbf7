using GpuBalancer.Devices;
using GpuBalancer.Lines;

namespace GpuBalancer.Search.Auto;

/// <summary>
/// A problem whose <c>auto</c> is annealing on several objectives: what <see cref="AnnealingRounds"/> needs to know of it.
/// </summary>
internal interface IAnnealable
{
    int GeneCount { get; }

    /// <summary>Per objective, how much a typical move changes it.</summary>
    double[] Steps { get; }

    /// <summary>The objective that only rare moves change, such as a count of stations; or -1. It has no part in the temperature.</summary>
    int Structural { get; }

    /// <summary>The values of the chain's Shape and Hardness that are worth trying.</summary>
    (double[] Shapes, double[] Hardnesses) Styles { get; }

    long[] Bounds { get; }

    /// <summary>About what <see cref="Repair"/> costs.</summary>
    long RepairWork => 0;

    /// <summary>The chain's kernel, given the shape of its rows and the table of quantiles.</summary>
    IWorkload CreateChain(RowShape shape, int[] quantiles);

    /// <summary>Lines that are feasible, restrictions aside.</summary>
    IEnumerable<ushort[]> Seeds(RandomSource random);

    /// <summary>A near line that keeps the restrictions, or most of them. Only for a chain that knows them.</summary>
    ushort[] Repair(ushort[] genes, RandomSource random, IStopSignal stop) => genes;

    ushort[] Encode(Arrangement line);

    IReadOnlyList<Station> Decode(ReadOnlySpan<ushort> genes);

    /// <summary>By the plain evaluator, with the restrictions if the chain knows them.</summary>
    LineEvaluation Evaluate(ReadOnlySpan<ushort> genes);

    /// <summary>Whether genes from a device are at least in range, so that they can be decoded.</summary>
    bool IsWellFormed(ReadOnlySpan<ushort> genes);

    /// <summary>Null if there is none for a line of this size.</summary>
    IExactSearch? CreateExactSearch() => null;
}
