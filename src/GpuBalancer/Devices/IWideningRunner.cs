namespace GpuBalancer.Devices;

/// <summary>A runner that gives small batches to another kernel than large ones.</summary>
internal interface IWideningRunner : IKernelRunner
{
    /// <summary>The runner of large batches, so that a self-test can reach it with a few rows.</summary>
    IKernelRunner Unwidened { get; }
}
