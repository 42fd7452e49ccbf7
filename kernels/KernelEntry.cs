using ILGPU;

namespace GpuBalancer.Kernels;

/// <summary>The one entry point through which ILGPU compiles and launches every <see cref="IKernel"/>.</summary>
internal static class KernelEntry
{
    public static void Run<TKernel>(Index1D index, TKernel kernel, LaunchBuffers buffers, int step)
        where TKernel : unmanaged, IKernel
    {
        int item = index.X;
        if (step == 0)
            buffers.Progress[item] = 0;
        if (buffers.Progress[item] == step && kernel.Run(new DeviceMemory(buffers, item), step))
        {
            buffers.Progress[item] = step + 1;
            // Every writer stores the same value, so this needs no atomic.
            buffers.Progress[buffers.Items] = step + 1;
        }
    }
}
