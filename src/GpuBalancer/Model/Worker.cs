namespace GpuBalancer;

/// <summary>Someone who takes at most one station, on a multi-manned or worker-assignment line. Results count the workers from 1.</summary>
public sealed record Worker
{
    /// <summary>Names make it a worker-assignment line. Each task there has a time for each worker, who has no factors or cost.</summary>
    public string? Name { get; init; }

    /// <summary>A task takes this worker its own time multiplied by this.</summary>
    public decimal TimeFactor { get; init; } = 1;

    /// <summary>Likewise for its energy.</summary>
    public decimal EnergyFactor { get; init; } = 1;

    /// <summary>The cost of hiring.</summary>
    public decimal Cost { get; init; }

    /// <summary>For a message.</summary>
    internal string Called(int number) => Name is null ? $"worker {number}" : $"worker {number} ({Model.Texts.Quote(Name)})";
}
