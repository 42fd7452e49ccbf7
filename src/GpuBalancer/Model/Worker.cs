namespace GpuBalancer;

/// <summary>Someone who can be hired once for a multi-manned line. Results count the workers from 1.</summary>
public sealed record Worker
{
    /// <summary>A task takes this worker its own time multiplied by this.</summary>
    public decimal TimeFactor { get; init; } = 1;

    /// <summary>Likewise for its energy.</summary>
    public decimal EnergyFactor { get; init; } = 1;

    /// <summary>The cost of hiring.</summary>
    public decimal Cost { get; init; }
}
