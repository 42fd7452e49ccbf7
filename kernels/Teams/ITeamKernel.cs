namespace GpuBalancer.Kernels;

/// <summary>
/// A kernel whose work items are each run by a team of lanes. On a GPU that is a warp, with the scratch in shared memory. On the host one
/// thread plays all lanes in turn, so a lane keeps nothing of its own from one loop over the lanes to the next.
/// </summary>
/// <remarks>
/// Outside such loops all lanes run the same code on the same values, and may all write the same value to a word. They must reach each
/// <see cref="IKernelMemory.Sync"/> together. An input row has an even length.
/// </remarks>
internal interface ITeamKernel : IKernel;
