using GpuBalancer.Kernels;
using ILGPU;
using ILGPU.Runtime;
using ILGPU.Runtime.OpenCL;

namespace GpuBalancer.Devices.Accelerators;

/// <summary>An ILGPU accelerator: CUDA, OpenCL or ILGPU's own CPU accelerator. It owns its context.</summary>
internal sealed class AcceleratorDevice : IDevice
{
    private readonly Context context;

    public AcceleratorDevice(string name, Context context, Device device)
    {
        (Name, this.context) = (name, context);
        Accelerator = device.CreateAccelerator(context);
        bool isProcessor = device.AcceleratorType == AcceleratorType.CPU
            || (device is CLDevice openCl && openCl.DeviceType == CLDeviceType.CL_DEVICE_TYPE_CPU);
        Width = isProcessor ? Environment.ProcessorCount : Math.Clamp(Accelerator.MaxNumThreads / 4, 1024, 1 << 15);
        // Two chunks of each of a few kernels are in flight, and a display needs memory too.
        ChunkBytes = Math.Min(Accelerator.MemorySize / 16, isProcessor ? 16 << 20 : 512 << 20);
    }

    public string Name { get; }

    public int Width { get; init; }

    /// <summary>The most device memory that one launch may use.</summary>
    public long ChunkBytes { get; init; }

    public Accelerator Accelerator { get; }

    /// <summary>Accelerators are not thread-safe, and one kernel may be on trial while another is at work.</summary>
    public Lock Gate { get; } = new();

    public IKernelRunner Load<TKernel>(KernelProgram<TKernel> program) where TKernel : unmanaged, IKernel
    {
        lock (Gate)
            return new AcceleratorRunner<TKernel>(this, program);
    }

    public void Dispose()
    {
        lock (Gate)
        {
            Accelerator.Dispose();
            context.Dispose();
        }
    }
}
