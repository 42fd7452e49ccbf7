namespace GpuBalancer;

/// <summary>A task at its station.</summary>
/// <param name="Task">The task's id in the instance.</param>
public sealed record AssignedTask(string Task)
{
    /// <summary>On a cobot line: "worker", "robot" or "together". Left out of a plan, it means the fastest way.</summary>
    public string? Mode { get; init; }

    /// <summary>How long the task takes here. Computed.</summary>
    public double Time { get; init; }

    /// <summary>The setup that follows it; after a station's last task, the setup back to its first. Computed.</summary>
    public double Setup { get; init; }
}
