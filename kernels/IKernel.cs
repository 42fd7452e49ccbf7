namespace GpuBalancer.Kernels;

/// <summary>
/// The work of one item of a batch. The struct's fields are the kernel's scalar arguments, such as sizes and offsets.
/// Kernels use integers only, so that every device gives the same bits.
/// </summary>
internal interface IKernel
{
    /// <summary>
    /// Runs one step, and says whether another must follow. A step is one launch on a device, so long work is cut into
    /// steps to stay under a display watchdog; scratch carries the state. Before step 0 scratch holds anything.
    /// </summary>
    bool Run<TMemory>(TMemory memory, int step) where TMemory : struct, IKernelMemory;
}

/// <summary>A kernel that is never given to a card, because its items branch too differently to share a warp.</summary>
internal interface IHostOnlyKernel : IKernel;
