using System.Runtime.InteropServices;

namespace GpuBalancer.Devices;

/// <summary>NVIDIA's driver library. It is started here, once, because ILGPU tries only one file name and hides what went wrong.</summary>
internal static unsafe class CudaDriver
{
    private static readonly Lazy<(nint Library, string? Fault)> Started = new(Start);

    /// <summary>Zero if there is a <see cref="Fault"/>.</summary>
    public static nint Library => Started.Value.Library;

    /// <summary>Why the driver cannot be used, or null.</summary>
    public static string? Fault => Started.Value.Fault;

    // Containers often have only the versioned name, and WSL2 keeps the driver in a folder of its own.
    private static string[] FileNames =>
        OperatingSystem.IsWindows() ? ["nvcuda.dll"] : ["libcuda.so", "libcuda.so.1", "/usr/lib/wsl/lib/libcuda.so.1"];

    private static (nint, string?) Start()
    {
        string? fault = null;
        foreach (string name in FileNames)
        {
            if (!NativeLibrary.TryLoad(name, out nint library) || !NativeLibrary.TryGetExport(library, "cuInit", out nint init))
                continue;
            int status = ((delegate* unmanaged<uint, int>)init)(0);
            if (status == 0)
                return (library, null);
            // The toolkit's stub may stand before the real driver, so the other names are tried too.
            fault = $"NVIDIA's driver ({name}) did not start: {Explain(library, status)}";
        }

        return (0, fault ?? $"no NVIDIA driver was found (looked for {string.Join(", ", FileNames)})");
    }

    private static string Explain(nint library, int status)
    {
        nint text = 0;
        if (NativeLibrary.TryGetExport(library, "cuGetErrorString", out nint describe))
            _ = ((delegate* unmanaged<int, nint*, int>)describe)(status, &text);
        return text == 0 ? $"CUDA error {status}" : $"{Marshal.PtrToStringUTF8(text)} (CUDA error {status})";
    }
}
