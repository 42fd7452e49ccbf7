using GpuBalancer.Results;

namespace GpuBalancer;

/// <summary>The state of a running search.</summary>
public readonly record struct SolveProgress
{
    internal SolveProgress(TimeSpan elapsed, long evaluations, int frontSize) =>
        (Elapsed, Evaluations, FrontSize) = (elapsed, evaluations, frontSize);

    /// <summary>Wall time since the search began.</summary>
    public TimeSpan Elapsed { get; }

    /// <summary>Evaluations so far.</summary>
    public long Evaluations { get; }

    /// <summary>Non-dominated solutions so far.</summary>
    public int FrontSize { get; }

    /// <summary>Null before the first solution, and in a result of release 1.0.</summary>
    internal FrontQuality? Quality { get; init; }
}
