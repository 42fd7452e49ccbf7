using GpuBalancer.Kernels;

namespace GpuBalancer.Devices.Host;

/// <summary>Runs kernel bodies directly on host threads. It never loads ILGPU, whose start takes about a second.</summary>
internal sealed class HostDevice(int threads) : IDevice
{
    public const string DeviceName = "host";

    private readonly WorkerPool pool = new(threads);

    public string Name => DeviceName;

    public int Width => pool.Threads;

    public IKernelRunner Load<TKernel>(KernelProgram<TKernel> program) where TKernel : unmanaged, IKernel =>
        new HostRunner<TKernel>(program, pool);

    public void Dispose() => pool.Dispose();
}
