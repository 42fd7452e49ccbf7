namespace GpuBalancer.Results;

/// <summary>How good a front was at one moment of its run. Values are in the line's units.</summary>
/// <param name="Best">The least value of each objective.</param>
/// <param name="Bounds">For each objective, what was known then that no solution can beat; null from a search without bounds.</param>
internal sealed record FrontQuality(double[] Best, double[]? Bounds)
{
    /// <summary>In the history of a run with several objectives: its hypervolume as a share of the final front's.</summary>
    public double? HypervolumeShare { get; init; }

    /// <summary>While a run with several objectives goes on: the share of its hypervolume that was gained since an earlier time.</summary>
    public (double Share, TimeSpan Since)? Gain { get; init; }
}
