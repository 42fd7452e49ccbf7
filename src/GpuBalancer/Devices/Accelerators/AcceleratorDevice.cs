using GpuBalancer.Kernels;
using ILGPU;
using ILGPU.Runtime;
using ILGPU.Runtime.Cuda;
using ILGPU.Runtime.OpenCL;

namespace GpuBalancer.Devices;

/// <summary>An ILGPU accelerator: CUDA, OpenCL or ILGPU's own CPU accelerator. It and its runners are for one thread at a time.</summary>
internal sealed class AcceleratorDevice : IDevice
{
    private readonly Context context = KernelCompiler.CreateContext();

    /// <summary>A launcher does not keep its kernel alive.</summary>
    private readonly Dictionary<Type, Kernel> kernels = [];

    public AcceleratorDevice(string name, Device device)
    {
        Name = name;
        try
        {
            Accelerator = device.CreateAccelerator(context);
        }
        catch
        {
            context.Dispose();
            throw;
        }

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

    public IKernelRunner Load<TKernel>(KernelProgram<TKernel> program) where TKernel : unmanaged, IKernel =>
        new AcceleratorRunner<TKernel>(this, program);

    public Action<AcceleratorStream, Index1D, TKernel, LaunchBuffers, int> Launcher<TKernel>() where TKernel : unmanaged, IKernel
    {
        if (!kernels.TryGetValue(typeof(TKernel), out Kernel? kernel))
        {
            Action<Index1D, TKernel, LaunchBuffers, int> entry = KernelEntry.Run;
            kernel = kernels[typeof(TKernel)] = Accelerator switch
            {
                CudaAccelerator cuda => cuda.LoadAutoGroupedKernel(KernelCompiler.ToPtx<TKernel>(cuda.Architecture, cuda.InstructionSet)),
                CLAccelerator openCl => openCl.LoadAutoGroupedKernel(KernelCompiler.ToOpenCl<TKernel>(openCl)),
                _ => Accelerator.LoadAutoGroupedKernel(entry.Method),
            };
        }

        return kernel.CreateLauncherDelegate<Action<AcceleratorStream, Index1D, TKernel, LaunchBuffers, int>>();
    }

    public void Dispose()
    {
        Accelerator.Dispose();
        context.Dispose();
    }
}
