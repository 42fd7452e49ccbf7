namespace GpuBalancer;

/// <summary>A type of robot or cobot that stations can be equipped with. Results count the types from 1.</summary>
public sealed record RobotType
{
    /// <summary>What each one costs. With costs, the line's cost is an objective.</summary>
    public decimal? Cost { get; init; }

    /// <summary>How many there are; null for any number.</summary>
    public int? Limit { get; init; }

    /// <summary>Two-sided: what it draws during tasks, and at other times. With powers, energy is an objective.</summary>
    public (decimal Operating, decimal Standby)? Power { get; init; }
}
