using ILGPU;
using ILGPU.Runtime;
using ILGPU.Runtime.CPU;
using ILGPU.Runtime.Cuda;
using ILGPU.Runtime.OpenCL;

namespace GpuBalancer.Devices.Accelerators;

/// <summary>Finds and opens ILGPU's accelerators.</summary>
internal static class AcceleratorCatalog
{
    /// <summary>The settings under which every kernel is compiled, in the product and in the tests of generated code.</summary>
    public static Context.Builder Configure(Context.Builder builder) =>
        builder.Optimize(OptimizationLevel.O1).Inlining(InliningMode.Aggressive).EnableAlgorithms();

    public static List<DeviceOffer> Find(string kind)
    {
        using Context context = CreateContext(kind);
        List<DeviceOffer> offers = [];
        foreach (Device device in DevicesOf(context, kind))
        {
            int index = offers.Count;
            string name = kind == DeviceCatalog.IlgpuCpu ? kind : $"{kind}:{index}";
            string description = kind == DeviceCatalog.IlgpuCpu
                ? "ILGPU's CPU accelerator"
                : $"{device.Name}, {device.MemorySize >> 20} MB";
            offers.Add(new DeviceOffer(name, description, () => Open(kind, index, name)));
        }

        return offers;
    }

    private static AcceleratorDevice Open(string kind, int index, string name)
    {
        Context context = CreateContext(kind);
        try
        {
            return new AcceleratorDevice(name, context, DevicesOf(context, kind).ElementAt(index));
        }
        catch
        {
            context.Dispose();
            throw;
        }
    }

    // A context that found nothing still lists ILGPU's default CPU device.
    private static IEnumerable<Device> DevicesOf(Context context, string kind) => context.Devices.Where(device => kind switch
    {
        DeviceCatalog.Cuda => device is CudaDevice,
        DeviceCatalog.OpenCl => device is CLDevice,
        _ => device is CPUDevice,
    });

    private static Context CreateContext(string kind) => Context.Create(builder =>
    {
        Configure(builder);
        _ = kind switch
        {
            DeviceCatalog.Cuda => builder.Cuda(),
            DeviceCatalog.OpenCl => builder.OpenCL(),
            // One small group a core: the default imitates a GPU with many more threads than cores.
            _ =>
                builder.CPU(new CPUDevice(numThreadsPerWarp: 2, numWarpsPerMultiprocessor: 1, Math.Max(1, Environment.ProcessorCount / 2))),
        };
    });
}
