namespace GpuBalancer;

/// <summary>A station of a line, with its equipment and its work.</summary>
public sealed record Station
{
    /// <summary>The robot or cobot type, counted from 1; null if there is none.</summary>
    public int? Robot { get; init; }

    /// <summary>On a cobot line, whether a worker stands here; otherwise null.</summary>
    public bool? Worker { get; init; }

    /// <summary>The tasks in working order.</summary>
    public IReadOnlyList<AssignedTask> Tasks { get; init; } = [];

    /// <summary>Task times plus setups. Computed, so a plan given to <see cref="Instance.Verify"/> can leave it out.</summary>
    public double Load { get; init; }
}
