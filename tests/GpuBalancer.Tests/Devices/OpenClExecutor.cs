using GpuBalancer.Devices;
using GpuBalancer.Kernels;
using ILGPU;
using ILGPU.Runtime;

namespace GpuBalancer.Tests.Devices;

/// <summary>Runs the OpenCL C that ILGPU generates, on PoCL.</summary>
internal sealed class OpenClExecutor(bool hasSharedMemory = true) : IExecutor, IDisposable
{
    private readonly AcceleratorDevice device = Pocl.Open();

    public void Step<TKernel>(TKernel kernel, LaunchState state, int step) where TKernel : unmanaged, IKernel
    {
        Accelerator accelerator = device.Accelerator;
        using MemoryBuffer1D<ushort, Stride1D.Dense> inputs = accelerator.Allocate1D(state.Inputs);
        using MemoryBuffer1D<int, Stride1D.Dense> tables = accelerator.Allocate1D(state.Tables),
            scratch = accelerator.Allocate1D(state.Scratch),
            outputs = accelerator.Allocate1D(state.Outputs), progress = accelerator.Allocate1D(state.Progress);
        LaunchBuffers buffers = new()
        {
            Tables = tables.View,
            Inputs = inputs.View,
            Scratch = scratch.View,
            Outputs = outputs.View,
            Progress = progress.View,
            Rows = state.Rows,
            Replicas = state.Replicas,
            Items = state.Items,
            InputLength = state.InputLength,
            ScratchLength = state.ScratchLength,
            OutputLength = state.OutputLength,
        };
        KernelShape shape = KernelShape.For<TKernel>(state.ScratchLength, hasSharedMemory ? 48 << 10 : 0);
        device.Launcher<TKernel>(shape)(accelerator.DefaultStream, kernel, buffers, step);
        scratch.CopyToCPU(state.Scratch);
        outputs.CopyToCPU(state.Outputs);
        progress.CopyToCPU(state.Progress);
    }

    public void Dispose() => device.Dispose();
}
