namespace GpuBalancer;

/// <summary>Values that override what an instance file says.</summary>
public sealed record InstanceOptions
{
    /// <summary>The problem, where it should not be inferred: see <see cref="Instance.Problem"/>.</summary>
    public string? Problem { get; init; }

    /// <summary>Minimise the cycle time on this many stations (type II).</summary>
    public int? Stations { get; init; }

    /// <summary>Minimise the number of stations at this cycle time (type I).</summary>
    public decimal? CycleTime { get; init; }
}
