using ILGPU;

namespace GpuBalancer.Kernels;

/// <summary>How ILGPU compiles and launches an <see cref="ITeamKernel"/>: one group of threads for each work item.</summary>
internal static class TeamEntry
{
    /// <summary>The scratch stays in shared memory during a step, and in the launch's buffer between two.</summary>
    public static void RunInSharedMemory<TKernel, TSize>(TKernel kernel, LaunchBuffers buffers, int step)
        where TKernel : unmanaged, IKernel where TSize : struct, ISharedSize
    {
        ArrayView<int> shared = SharedMemory.Allocate<int>(TSize.Words), saved = ScratchOf(buffers);
        bool isDue = IsDue(buffers, step);
        for (int word = Group.IdxX; word < (isDue ? buffers.ScratchLength : 0); word += Team.Size)
            shared[word] = saved[word];
        Run(kernel, buffers, shared, step, isDue);
        for (int word = Group.IdxX; word < (isDue ? buffers.ScratchLength : 0); word += Team.Size)
            saved[word] = shared[word];
    }

    /// <summary>For a scratch that is too large for shared memory.</summary>
    public static void RunInGlobalMemory<TKernel>(TKernel kernel, LaunchBuffers buffers, int step) where TKernel : unmanaged, IKernel =>
        Run(kernel, buffers, ScratchOf(buffers), step, IsDue(buffers, step));

    private static ArrayView<int> ScratchOf(LaunchBuffers buffers) =>
        buffers.Scratch.SubView(Grid.IdxX * buffers.ScratchLength, buffers.ScratchLength);

    private static bool IsDue(LaunchBuffers buffers, int step) => (step == 0) | (buffers.Progress[Grid.IdxX] == step);

    private static void Run<TKernel>(TKernel kernel, LaunchBuffers buffers, ArrayView<int> scratch, int step, bool isDue)
        where TKernel : unmanaged, IKernel
    {
        ArrayView<int> total = SharedMemory.Allocate<int>(1);
        Group.Barrier();
        if (isDue)
            KernelEntry.Record(buffers, Grid.IdxX, step, kernel.Run(new TeamMemory(buffers, scratch, total), step));
        Group.Barrier();
    }
}
