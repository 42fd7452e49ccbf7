using GpuBalancer.Kernels;

namespace GpuBalancer.Devices;

/// <summary>A kernel with its instance's tables and its sizes: all that a device needs to run it.</summary>
internal sealed record KernelProgram<TKernel>(TKernel Kernel, int[] Tables, RowShape Shape, int ScratchLength) : IWorkload
    where TKernel : unmanaged, IKernel
{
    /// <summary>Whether the kernel may ask for further steps. A device then reads a flag back after each launch.</summary>
    public bool Stepwise { get; init; }

    public IKernelRunner LoadOn(IDevice device) => device.Load(this);

    public bool IsSameAs(IWorkload other) =>
        other is KernelProgram<TKernel> program && this == program with { Tables = Tables }
            && (Tables == program.Tables || Tables.AsSpan().SequenceEqual(program.Tables));
}
