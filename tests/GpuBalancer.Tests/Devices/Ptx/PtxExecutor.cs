using System.Collections.Concurrent;
using System.Runtime.InteropServices;
using GpuBalancer.Devices;
using GpuBalancer.Kernels;
using ILGPU.Runtime.Cuda;

namespace GpuBalancer.Tests.Devices.Ptx;

/// <summary>Runs the PTX that a CUDA device would get. That checks ILGPU's output, not NVIDIA's assembler.</summary>
internal sealed class PtxExecutor(bool hasSharedMemory = true) : IExecutor
{
    /// <summary>No power of two, so that the last block has idle threads.</summary>
    private const int BlockSize = 7;

    private static readonly ConcurrentDictionary<KernelShape, PtxProgram> Programs = [];

    public void Step<TKernel>(TKernel kernel, LaunchState state, int step) where TKernel : unmanaged, IKernel
    {
        var shape = KernelShape.For<TKernel>(state.ScratchLength, hasSharedMemory ? 48 << 10 : 0);
        Array[] buffers = [state.Tables, state.Inputs, state.Scratch, state.Outputs, state.Progress];
        // LaunchBuffers as a device sees it: each view is an address and a length.
        long[] views = [.. buffers.SelectMany((buffer, index) => new[] { PtxMachine.AddressOf(index), buffer.Length })];
        byte[] sizes = Bytes(state.Rows, state.Replicas, state.Items, state.InputLength, state.ScratchLength, state.OutputLength);
        new PtxMachine(Programs.GetOrAdd(shape, _ => new PtxProgram(Compile(shape))), buffers).Launch(
            shape.IsTeam ? state.Items : (state.Items - 1) / BlockSize + 1, shape.IsTeam ? Team.Size : BlockSize,
            Bytes(kernel), [.. Bytes(views), .. sizes], Bytes(step));
    }

    public static string Compile(KernelShape shape) =>
        KernelCompiler.ToPtx(shape, CudaArchitecture.SM_75, CudaInstructionSet.ISA_70).PTXAssembly;

    private static byte[] Bytes<T>(params T[] values) where T : unmanaged => MemoryMarshal.AsBytes(values.AsSpan()).ToArray();
}
