namespace GpuBalancer.Model;

/// <summary>The robot types on offer, scaled. A line without robots has one type that costs nothing.</summary>
/// <param name="Types">How many there are.</param>
/// <param name="Costs">Per type; or null.</param>
/// <param name="Limits">Per type, how many may be used; or null.</param>
/// <param name="Powers">Per type, its operating and its standby power; or null.</param>
/// <param name="PowerScale">The scale of those.</param>
internal sealed record Fleet(int Types, int[]? Costs, int[]? Limits, int[][]? Powers, Scale PowerScale)
{
    public const int MaxTypes = 1000;

    /// <summary>On a cobot line, the cost of each worker.</summary>
    public int WorkerCost { get; init; }

    /// <summary>The most that the robots may cost; or null.</summary>
    public int? Budget { get; init; }

    /// <summary>Per type, how many of these workplaces may have it.</summary>
    public int[] LimitsOn(int workplaces) =>
        [.. Enumerable.Range(0, Types).Select(type => Math.Min(Limits?[type] ?? int.MaxValue, workplaces))];
}
