using System.Collections.Concurrent;
using System.Runtime.InteropServices;
using GpuBalancer.Devices;
using GpuBalancer.Kernels;
using ILGPU.Runtime.Cuda;

namespace GpuBalancer.Tests.Devices.Ptx;

/// <summary>Runs the PTX that a CUDA device would get. That checks ILGPU's output, not NVIDIA's assembler.</summary>
internal sealed class PtxExecutor : IExecutor
{
    private static readonly ConcurrentDictionary<Type, PtxProgram> Programs = [];

    public void Step<TKernel>(TKernel kernel, LaunchState state, int step) where TKernel : unmanaged, IKernel
    {
        Array[] buffers = [state.Tables, state.Inputs, state.Scratch, state.Outputs, state.Progress];
        // LaunchBuffers as a device sees it: each view is an address and a length.
        long[] views = [.. buffers.SelectMany((buffer, index) => new[] { PtxMachine.AddressOf(index), buffer.Length })];
        new PtxMachine(Programs.GetOrAdd(typeof(TKernel), _ => new PtxProgram(Compile<TKernel>())), buffers).Launch(
            state.Items, Bytes(state.Items), Bytes(kernel),
            [.. Bytes(views), .. Bytes(state.Rows, state.Lanes, state.Items, 0)], Bytes(step));
    }

    public static string Compile<TKernel>() where TKernel : unmanaged, IKernel =>
        KernelCompiler.ToPtx<TKernel>(CudaArchitecture.SM_75, CudaInstructionSet.ISA_70).PTXAssembly;

    private static byte[] Bytes<T>(params T[] values) where T : unmanaged => MemoryMarshal.AsBytes(values.AsSpan()).ToArray();
}
