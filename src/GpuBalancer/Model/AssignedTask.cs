namespace GpuBalancer;

/// <summary>A task at its station.</summary>
/// <param name="Task">The task's id in the instance.</param>
public sealed record AssignedTask(string Task)
{
    /// <summary>On a cobot line: "worker", "robot" or "together". Left out of a plan, it means the fastest way.</summary>
    public string? Mode { get; init; }

    /// <summary>On a disassembly line: "x+", "x-", "y+", "y-", "z+" or "z-"; null if the product has plain precedence only.</summary>
    public string? Direction { get; init; }

    /// <summary>On a U-line: "entry" or "exit". Left out of a plan, it means the entry leg.</summary>
    public string? Leg { get; init; }

    /// <summary>How long the task takes here: for the slowest model, or the mean under the average mix. Computed.</summary>
    public double Time { get; init; }

    /// <summary>The setup that follows it; after a station's last task, the setup back to its first. Computed.</summary>
    public double Setup { get; init; }

    /// <summary>Where several work side by side: when it starts, for each model. Computed.</summary>
    public IReadOnlyList<double> Starts { get; init; } = [];

    /// <summary>Where several work side by side: when it is finished, for each model. Computed.</summary>
    public IReadOnlyList<double> Finishes { get; init; } = [];

    /// <summary>On a single-manned line with several models: how long it takes here for each; otherwise empty.</summary>
    internal IReadOnlyList<double> ModelTimes { get; init; } = [];
}
