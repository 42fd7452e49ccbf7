namespace GpuBalancer.Devices;

/// <summary>How a workload will be used.</summary>
internal sealed record LoadOptions
{
    /// <summary>Makes the rows of the self-test from the first rows that are run. By default it takes those.</summary>
    public Func<ushort[], ushort[]>? Sample { get; init; }

    /// <summary>Whether the run has a time limit, so that it cannot wait for a card even if that was named.</summary>
    public bool IsTimed { get; init; }

    /// <summary>Whether the caller offers to mark its own rounds, because its rows are not of equal work.</summary>
    public bool IsPaced { get; init; }

    /// <summary>If not, the workload goes to a card only in a run that insists on one.</summary>
    public bool SuitsCards { get; init; } = true;
}
