namespace GpuBalancer;

/// <summary>One of several who work side by side at a station.</summary>
public sealed record Workplace
{
    /// <summary>The worker, counted from 1.</summary>
    public int? Worker { get; init; }

    /// <summary>The tasks in working order, which is the same for every model.</summary>
    public IReadOnlyList<AssignedTask> Tasks { get; init; } = [];
}
