using GpuBalancer.Kernels;

namespace GpuBalancer.Devices;

/// <summary>Runs kernel bodies directly on host threads. It never loads ILGPU, whose start takes about a second.</summary>
internal sealed class HostDevice(int threads) : IDevice
{
    public const string DeviceName = "host";

    private readonly WorkerPool pool = new(threads);

    public string Name => DeviceName;

    public int Width => pool.Threads;

    /// <summary>The rows that are run between two looks at the clock.</summary>
    public int SliceRows => 64 * Width;

    public IKernelRunner Load<TKernel>(KernelProgram<TKernel> program) where TKernel : unmanaged, IKernel =>
        Load(new OnHost<TKernel>(program.Kernel), program.Tables, program.Shape, program.ScratchLength);

    public IKernelRunner Load<TKernel>(TKernel kernel, int[] tables, RowShape shape, int scratchLength)
        where TKernel : struct, IHostKernel =>
        new HostRunner<TKernel>(kernel, tables, shape, scratchLength, pool);

    public void ForEach(int items, Action<int> action) => pool.Run(items, (_, item) => action(item));

    public void Dispose() => pool.Dispose();
}
