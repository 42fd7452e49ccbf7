using System.Runtime.InteropServices;
using GpuBalancer.Devices;

namespace GpuBalancer.Cli;

/// <summary>Ends the process although a call into a driver has not returned.</summary>
internal static unsafe class ProcessExit
{
    /// <summary>
    /// A driver's exit handlers would wait for that call, or free what it uses. Handlers run last to first, so one more that ends the
    /// process skips them, while the runtime still shuts down and flushes as usual.
    /// </summary>
    public static void SkipBusyDrivers(int status)
    {
        if (!DriverThread.IsAnyBusy || !OperatingSystem.IsLinux())
            return;
        nint program = NativeLibrary.GetMainProgramHandle();
        if (NativeLibrary.TryGetExport(program, "__cxa_atexit", out nint register)
            && NativeLibrary.TryGetExport(program, "_exit", out nint exit))
        {
            _ = ((delegate* unmanaged<nint, nint, nint, int>)register)(exit, status, 0);
        }
    }
}
