namespace GpuBalancer;

/// <summary>How a result came about.</summary>
public sealed class RunSummary
{
    internal RunSummary()
    {
    }

    /// <summary>The algorithm's name.</summary>
    public string Algorithm { get; internal init; } = "";

    /// <summary>Every setting in force, defaults included.</summary>
    public IReadOnlyDictionary<string, string> Settings { get; internal init; } = new Dictionary<string, string>();

    /// <summary>The seed.</summary>
    public long Seed { get; internal init; }

    /// <summary>The device that did most of the work.</summary>
    public string Device { get; internal init; } = "";

    /// <summary>Host threads.</summary>
    public int Threads { get; internal init; }

    /// <summary>Evaluations made.</summary>
    public long Evaluations { get; internal init; }

    /// <summary>Iterations completed.</summary>
    public long Iterations { get; internal init; }

    /// <summary>Wall time of the search.</summary>
    public TimeSpan Elapsed { get; internal init; }

    /// <summary>
    /// "time", "tau", "evaluations", "iterations", "proof", "cancelled" or "device_failure"; from an exact method also "model_size" or
    /// "rounded_proof".
    /// </summary>
    public string StoppedBy { get; internal init; } = "";

    /// <summary>
    /// Whether the front is known to be the whole true front. After a weighted method it means only that every solve was optimal.
    /// </summary>
    public bool Proven => StoppedBy == "proof";

    /// <summary>What went wrong without stopping the run, such as a device that was given up.</summary>
    public IReadOnlyList<string> Warnings { get; internal init; } = [];

    /// <summary>An exact method counts its solves as evaluations.</summary>
    internal bool IsExact { get; init; }

    /// <summary>Its fronts are rated only when it is asked for, which a run without files never does.</summary>
    internal Func<IReadOnlyList<SolveProgress>> History { get; init; } = () => [];
}
