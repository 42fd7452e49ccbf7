using GpuBalancer.Model;

namespace GpuBalancer.Auto;

/// <summary>
/// A search for the whole Pareto front that runs in slices between rounds, and gives up on a line that is too large for it.
/// </summary>
internal interface IExactSearch
{
    /// <summary>Whether every point of the front has been offered. If none was, the line has no solution.</summary>
    bool IsComplete { get; }

    /// <summary>A factor on its usual share of the work.</summary>
    double Share => 1;

    /// <summary>Works in small pieces, and yields the work of each.</summary>
    IEnumerable<long> Run(Action<Balance> offer);
}
