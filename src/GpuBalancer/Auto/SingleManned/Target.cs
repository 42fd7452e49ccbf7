using GpuBalancer.Model;

namespace GpuBalancer.Auto;

/// <summary>What a job starts from, and the point that would be an improvement.</summary>
/// <param name="Parent">An archive member, or the solution closest to feasible; it may be unworkable while no better one is known.</param>
/// <param name="Stations">How many stations the new solution has. Each copy counts.</param>
/// <param name="CycleTime">The cycle time to reach.</param>
/// <param name="Budget">The most that it may cost.</param>
internal sealed record Target(Balance Parent, int Stations, int CycleTime, long Budget)
{
    /// <summary>If the parent is a <see cref="BestInfeasible"/>, one of its overloaded stations.</summary>
    public int? Focus { get; init; }

    /// <summary>If the parent is a <see cref="FarthestStart"/>, how many of its stations stay.</summary>
    public int Kept { get; init; }

    /// <summary>Whether a beam builds the whole line anew, for a budget that may be far from the parent's cost.</summary>
    public bool IsFresh { get; init; }

    /// <summary>Where the parent is a poor guide to what a beam can reach: the most cycle time, over that of the fluid line.</summary>
    public double? FluidGap { get; init; }
}
