namespace GpuBalancer.Devices;

/// <summary>A function from input rows to output rows that any device can compute, with the same bits.</summary>
internal interface IWorkload
{
    RowShape Shape { get; }

    IKernelRunner LoadOn(IDevice device);

    /// <summary>Whether another workload of the same instance computes the same function.</summary>
    bool IsSameAs(IWorkload other) => other.GetType() == GetType();
}
