using ILGPU;

namespace GpuBalancer.Kernels;

/// <summary>How ILGPU compiles and launches an <see cref="IKernel"/> with one thread for each work item.</summary>
internal static class KernelEntry
{
    public static void Run<TKernel>(TKernel kernel, LaunchBuffers buffers, int step) where TKernel : unmanaged, IKernel
    {
        int item = Grid.GlobalIndex.X;
        if (item < buffers.Items && (step == 0 || buffers.Progress[item] == step))
            Record(buffers, item, step, kernel.Run(new DeviceMemory(buffers, item), step));
    }

    /// <summary>Notes whether an item has asked for another step.</summary>
    public static void Record(LaunchBuffers buffers, int item, int step, bool goesOn)
    {
        buffers.Progress[item] = goesOn ? step + 1 : step;
        // Every writer stores the same value, so this needs no atomic.
        if (goesOn)
            buffers.Progress[buffers.Items] = step + 1;
    }
}
