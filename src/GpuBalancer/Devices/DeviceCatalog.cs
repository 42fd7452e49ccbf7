using System.Globalization;
using System.Runtime.InteropServices;

namespace GpuBalancer.Devices;

/// <summary>The devices' names, and what stands behind them on this machine.</summary>
internal static class DeviceCatalog
{
    public const string Auto = "auto";
    public const string Cuda = "cuda";
    public const string OpenCl = "opencl";
    public const string IlgpuCpu = "ilgpu-cpu";

    /// <summary>How long a driver may take to list its devices, where nothing else can be done meanwhile.</summary>
    public static readonly TimeSpan DiscoveryLimit = TimeSpan.FromSeconds(10);

    /// <summary>Asks a driver, which may never answer: call this, and the methods built on it, on a <see cref="DriverThread"/>.</summary>
    public static Findings Find(string kind) => kind switch
    {
        Cuda => CudaDriver.Fault is string fault ? new Findings([], fault) : AcceleratorCatalog.FindCuda(),
        OpenCl => AcceleratorCatalog.FindOpenCl(),
        _ => AcceleratorCatalog.FindCpu(),
    };

    /// <summary>The GPUs that <c>auto</c> may try.</summary>
    public static List<DeviceOffer> FindGpus() => [.. Find(Cuda).Offers, .. Find(OpenCl).Offers];

    /// <summary>Asks the drivers on another thread. Null if they have not answered in time, or before the cancellation.</summary>
    public static T? Ask<T>(Func<T> question, CancellationToken cancellation = default) where T : class
    {
        Task<T> answer = DriverThread.Start(question);
        bool isAnswered = DriverThread.Await(answer, DiscoveryLimit, new StopWhen(() => cancellation.IsCancellationRequested));
        return isAnswered ? answer.GetAwaiter().GetResult() : null;
    }

    public static TimeoutException NoAnswer(TimeSpan limit) =>
        new(string.Create(CultureInfo.InvariantCulture, $"it did not answer within {limit.TotalSeconds:0.###} s"));

    /// <summary>A cheap look for a GPU driver, so that a machine without one never pays for ILGPU's start.</summary>
    public static bool MayHaveGpu()
    {
        if (OperatingSystem.IsLinux())
            return File.Exists("/dev/nvidiactl") || File.Exists("/dev/kfd") || File.Exists("/dev/dxg") || Directory.Exists("/dev/dri");
        return OperatingSystem.IsWindows() && (NativeLibrary.TryLoad("nvcuda.dll", out _) || NativeLibrary.TryLoad("OpenCL.dll", out _));
    }

    /// <summary>Splits a name such as <c>cuda</c> or <c>cuda:1</c>, and throws if it is none.</summary>
    public static (string Kind, int Index) Parse(string name)
    {
        string[] parts = name.Split(':');
        int index = 0;
        bool known = parts is [IlgpuCpu] or [Cuda or OpenCl]
            || (parts is [Cuda or OpenCl, _] && int.TryParse(parts[1], NumberStyles.None, CultureInfo.InvariantCulture, out index));
        return known
            ? (parts[0], index)
            : throw new InputException(
                $"there is no device '{name}'. Use {Auto}, {HostDevice.DeviceName}, {Cuda}[:N], {OpenCl}[:N] or {IlgpuCpu}.");
    }

    public static DeviceOffer Named(string name)
    {
        (string kind, int index) = Parse(name);
        (List<DeviceOffer> offers, string whyNone) = Find(kind);
        if (index < offers.Count)
            return offers[index];
        string cause = offers.Count == 0 ? whyNone : $"this machine has {string.Join(", ", offers.Select(offer => offer.Name))}";
        throw new DeviceException($"the device '{name}' is missing: {cause}. Run 'gpubalancer devices', or use --device {Auto}.")
        {
            IsMissing = true,
        };
    }
}
