namespace GpuBalancer;

/// <summary>One of several who work side by side at a station.</summary>
public sealed record Workplace
{
    /// <summary>On a two-sided line, the robot type, counted from 1; null if the instance names no robots.</summary>
    public int? Robot { get; init; }

    /// <summary>On a multi-manned line, the worker, counted from 1.</summary>
    public int? Worker { get; init; }

    /// <summary>The tasks in working order, which is the same for every model.</summary>
    public IReadOnlyList<AssignedTask> Tasks { get; init; } = [];
}
