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

    /// <summary>Disassembly: "none", "straight" or "given" moves between parts. By default the most detailed that the file has.</summary>
    public string? Moves { get; init; }

    /// <summary>Two-sided: each model's share of demand, for the balance measures. They are divided by their sum.</summary>
    public IReadOnlyList<decimal>? DemandShares { get; init; }

    /// <summary>Two-sided: the balance measures that are objectives too: "none" (the default), "vertical", "horizontal" or "both".</summary>
    public string? Balance { get; init; }
}
