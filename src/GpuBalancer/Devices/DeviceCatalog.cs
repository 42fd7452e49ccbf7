using System.Globalization;
using System.Runtime.InteropServices;
using GpuBalancer.Devices.Accelerators;
using GpuBalancer.Devices.Host;

namespace GpuBalancer.Devices;

/// <summary>The devices' names, and what stands behind them on this machine.</summary>
internal static class DeviceCatalog
{
    public const string Auto = "auto";
    public const string Cuda = "cuda";
    public const string OpenCl = "opencl";
    public const string IlgpuCpu = "ilgpu-cpu";

    public static string WhyMissing(string kind) => kind == Cuda
        ? "no NVIDIA driver with a usable card was found"
        : "no OpenCL 2.0 device with the generic address space was found";

    public static List<DeviceOffer> Find(string kind) => AcceleratorCatalog.Find(kind);

    /// <summary>The GPUs that <c>auto</c> may try.</summary>
    public static List<DeviceOffer> FindGpus() => [.. Find(Cuda), .. Find(OpenCl)];

    /// <summary>A cheap look for a GPU driver, so that a machine without one never pays for ILGPU's start.</summary>
    public static bool MayHaveGpu()
    {
        if (OperatingSystem.IsLinux())
            return File.Exists("/dev/nvidiactl") || File.Exists("/dev/kfd") || File.Exists("/dev/dxg") || Directory.Exists("/dev/dri");
        return OperatingSystem.IsWindows() && (NativeLibrary.TryLoad("nvcuda.dll", out _) || NativeLibrary.TryLoad("OpenCL.dll", out _));
    }

    /// <summary>Finds a device such as <c>cuda</c> or <c>cuda:1</c>.</summary>
    public static DeviceOffer Named(string name)
    {
        string[] parts = name.Split(':');
        int index = 0;
        bool known = parts is [IlgpuCpu] or [Cuda or OpenCl]
            || (parts is [Cuda or OpenCl, _] && int.TryParse(parts[1], NumberStyles.None, CultureInfo.InvariantCulture, out index));
        if (!known)
        {
            throw new InputException(
                $"there is no device '{name}'. Use {Auto}, {HostDevice.DeviceName}, {Cuda}[:N], {OpenCl}[:N] or {IlgpuCpu}.");
        }

        List<DeviceOffer> offers = Find(parts[0]);
        string cause = offers.Count == 0
            ? WhyMissing(parts[0])
            : $"this machine has {string.Join(", ", offers.Select(offer => offer.Name))}";
        return index < offers.Count
            ? offers[index]
            : throw new DeviceException($"the device '{name}' is missing: {cause}. Run 'gpubalancer devices', or use --device {Auto}.");
    }
}
