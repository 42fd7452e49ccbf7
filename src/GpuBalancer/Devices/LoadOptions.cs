namespace GpuBalancer.Devices;

/// <summary>How a workload will be used.</summary>
internal sealed record LoadOptions
{
    /// <summary>Makes the rows of the self-test from the first rows that are run. By default it takes those.</summary>
    public Func<ushort[], ushort[]>? Sample { get; init; }

    /// <summary>Whether the run has a time limit, so that it cannot wait for a card even if that was named.</summary>
    public bool IsTimed { get; init; }

    /// <summary>
    /// Whether the cards get batches of their own, through <see cref="GuardedRunner.Queues"/>, and the host runs the rest.
    /// </summary>
    public bool QueuesForCards { get; init; }

    /// <summary>If not, the workload stays on the host.</summary>
    public bool SuitsCards { get; init; } = true;
}
