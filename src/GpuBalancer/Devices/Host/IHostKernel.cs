using System.Runtime.CompilerServices;
using GpuBalancer.Kernels;

namespace GpuBalancer.Devices;

/// <summary>As <see cref="IKernel"/>, but for host threads only, so it may use pointers and vector instructions.</summary>
internal interface IHostKernel
{
    bool Run(HostMemory memory, int step);
}

/// <summary>An ordinary kernel on the host.</summary>
internal readonly struct OnHost<TKernel>(TKernel kernel) : IHostKernel where TKernel : struct, IKernel
{
    private readonly TKernel kernel = kernel;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Run(HostMemory memory, int step) => Unsafe.AsRef(in kernel).Run(memory, step);
}
