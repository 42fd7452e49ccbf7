using System.Reflection;
using GpuBalancer.Kernels;

namespace GpuBalancer.Devices;

/// <summary>
/// How a kernel is laid on an accelerator: a thread for each work item, or a team with its scratch in shared memory or not.
/// </summary>
/// <param name="Entry">What ILGPU compiles.</param>
/// <param name="IsTeam">Whether a group of threads shares each item.</param>
/// <param name="SharedBytes">Of one team.</param>
internal sealed record KernelShape(MethodInfo Entry, bool IsTeam, int SharedBytes = 0)
{
    /// <summary>Any kernel can run so: each thread is then a team of one.</summary>
    public static KernelShape Alone<TKernel>() where TKernel : unmanaged, IKernel => new(Method<TKernel>(KernelEntry.Run), IsTeam: false);

    public static KernelShape InGlobalMemory<TKernel>() where TKernel : unmanaged, IKernel =>
        new(Method<TKernel>(TeamEntry.RunInGlobalMemory), IsTeam: true);

    /// <summary>The one that suits a GPU, which has so many bytes of shared memory for a group.</summary>
    public static KernelShape For<TKernel>(int scratchLength, int sharedBytes) where TKernel : unmanaged, IKernel
    {
        return default(TKernel) is not ITeamKernel
            ? Alone<TKernel>()
            : In<Shared5KB>() ?? In<Shared8KB>() ?? In<Shared15KB>() ?? In<Shared31KB>() ?? InGlobalMemory<TKernel>();

        // A team takes one more word, to combine its lanes' values.
        KernelShape? In<TSize>() where TSize : struct, ISharedSize => scratchLength <= TSize.Words && 4 * TSize.Words < sharedBytes
            ? new(Method<TKernel>(TeamEntry.RunInSharedMemory<TKernel, TSize>), IsTeam: true, 4 * (TSize.Words + 1))
            : null;
    }

    private static MethodInfo Method<TKernel>(Action<TKernel, LaunchBuffers, int> entry) => entry.Method;
}
