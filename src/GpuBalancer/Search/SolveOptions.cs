using GpuBalancer.Search;

namespace GpuBalancer;

/// <summary>How to search. The first limit reached stops the run; with no limit it takes five seconds.</summary>
public sealed record SolveOptions
{
    /// <summary>"auto", or a published algorithm such as "nsga2", "imabc" or "mmbo".</summary>
    public string Algorithm { get; init; } = "auto";

    /// <summary>Settings of the algorithm and the decoder, such as "population" = "40". An unknown key is an error.</summary>
    public IReadOnlyDictionary<string, string>? Settings { get; init; }

    /// <summary>A limit on wall time.</summary>
    public TimeSpan? Time { get; init; }

    /// <summary>The papers' limit: tasks x tasks x tau milliseconds, here of wall time.</summary>
    public double? Tau { get; init; }

    /// <summary>A limit on evaluations. A run that it stops repeats on every device and thread count.</summary>
    public long? Evaluations { get; init; }

    /// <summary>A limit on iterations. A run that it stops repeats on every device and thread count.</summary>
    public long? Iterations { get; init; }

    /// <summary>The seed of all random choices.</summary>
    public long Seed { get; init; } = 1;

    /// <summary>"auto", "host", "cuda", "opencl" or "ilgpu-cpu"; "cuda:1" picks among several.</summary>
    public string Device { get; init; } = "auto";

    /// <summary>Host threads; by default one a core.</summary>
    public int? Threads { get; init; }

    /// <summary>
    /// Solutions to start from, today's first. The result is never worse than those that are feasible, and tells which tasks moved.
    /// </summary>
    public IReadOnlyList<IReadOnlyList<Station>>? Start { get; init; }

    internal Checkpoints? Checkpoints { get; init; }

    internal Autosave? Autosave { get; init; }
}
