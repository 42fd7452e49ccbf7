namespace GpuBalancer.Exact;

/// <summary>How to prove a front.</summary>
public sealed record ExactOptions
{
    /// <summary>"augmecon" finds the whole front. "weighted" and "lp-metric" try a grid of weights, and can miss points.</summary>
    public string Method { get; init; } = "augmecon";

    /// <summary>Settings of the method, such as "hints" = "none". An unknown key is an error.</summary>
    public IReadOnlyDictionary<string, string>? Settings { get; init; }

    /// <summary>A limit on wall time. Without one the run ends when the method has finished, or is cancelled.</summary>
    public TimeSpan? Time { get; init; }

    /// <summary>The seed of all random choices.</summary>
    public long Seed { get; init; } = 1;

    /// <summary>Threads; by default one a core.</summary>
    public int? Threads { get; init; }

    internal Search.Autosave? Autosave { get; init; }
}
