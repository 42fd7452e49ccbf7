using System.Runtime.InteropServices;
using GpuBalancer.Devices;
using ILGPU.Runtime.OpenCL;

namespace GpuBalancer.Tests.Devices;

/// <summary>
/// PoCL, an OpenCL implementation for CPUs, through ILGPU's real CLAccelerator. ILGPU refuses it for lack of the generic address
/// space. Here generic is defined as global, which holds while every generic pointer really is global.
/// </summary>
internal static partial class Pocl
{
    public static DeviceOffer Offer(int? width = null)
    {
        Open(width).Dispose();
        return new DeviceOffer("opencl:0", "PoCL", () => Open(width));
    }

    public static AcceleratorDevice Open(int? width = null)
    {
        const string packages = "PoCL: Debian's pocl-opencl-icd and ocl-icd-opencl-dev";
        Repository.Need(OperatingSystem.IsLinux(), packages);
        // The runtime keeps its own copy of the environment, which native code does not see.
        Assert.Equal(0, SetEnvironment("POCL_EXTRA_BUILD_FLAGS", "-D__generic=__global", 1));

        // Otherwise it compiles a kernel again for each size of launch.
        Assert.Equal(0, SetEnvironment("POCL_WORK_GROUP_SPECIALIZATION", "0", 1));
        CLDevice? pocl = CLDevice
            .GetDevices(device => device.PlatformName.Contains("Portable Computing Language", StringComparison.Ordinal))
            .Cast<CLDevice>().FirstOrDefault();
        Repository.Need(pocl is not null, packages);
        typeof(CLCapabilityContext).GetProperty(nameof(CLCapabilityContext.GenericAddressSpace))!.SetValue(pocl!.Capabilities, true);
        return new AcceleratorDevice("opencl:0", pocl) { Width = width ?? Environment.ProcessorCount };
    }

    [LibraryImport("libc", EntryPoint = "setenv", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int SetEnvironment(string name, string value, int overwrite);
}
