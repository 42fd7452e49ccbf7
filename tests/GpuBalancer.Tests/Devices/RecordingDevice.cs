using GpuBalancer.Devices;
using GpuBalancer.Kernels;
using GpuBalancer.Search;

namespace GpuBalancer.Tests.Devices;

/// <summary>Poses as an accelerator, works on the host, and keeps a few rows of each kernel's launches as test cases.</summary>
internal sealed class RecordingDevice(int width, List<KernelCase> cases) : IDevice
{
    private const int RowsKept = 3;

    private readonly HostDevice host = new(threads: 1);

    public string Name => "recorder";

    public int Width => width;

    public IKernelRunner Load<TKernel>(KernelProgram<TKernel> program) where TKernel : unmanaged, IKernel =>
        new Runner<TKernel>(program, host.Load(program), cases);

    public void Dispose() => host.Dispose();

    private sealed class Runner<TKernel>(KernelProgram<TKernel> program, IKernelRunner inner, List<KernelCase> cases) : IScreeningRunner
        where TKernel : unmanaged, IKernel
    {
        private int launches;

        public bool Run(ReadOnlySpan<ushort> inputs, Span<int> outputs, IStopSignal? stop = null)
        {
            inner.Run(inputs, outputs);
            // Launches 2, 8, 32 and so on: early and late stages of a search, without all of them.
            if (!int.IsPow2(++launches) || int.Log2(launches) % 2 == 0)
                return true;
            int all = inputs.Length / program.Shape.Input, rows = Math.Min(all, RowsKept);
            int lanes = outputs.Length / program.Shape.Output / all;
            int[] expected = outputs[^(rows * lanes * program.Shape.Output)..].ToArray();
            // A kernel must not rely on what a buffer held before.
            RandomSource random = new(launches);
            int[] Noise(int length) => [.. Enumerable.Range(0, length).Select(_ => (int)random.NextBits())];
            LaunchState start = new(
                program.Tables, LaunchState.Transpose(inputs[^(rows * program.Shape.Input)..].ToArray(), rows),
                Noise(rows * lanes * program.ScratchLength), Noise(expected.Length), rows, lanes);
            cases.Add(KernelCase.Of(program.Kernel, start, LaunchState.Transpose(expected, rows * lanes)));
            return true;
        }

        public void Screen(ReadOnlySpan<ushort> inputs, IScreen screen)
        {
            long[] objectives = new long[program.Shape.Output / 2];
            for (int row = 0; row < inputs.Length / program.Shape.Input; row++)
            {
                inner.Run(inputs.Slice(row * program.Shape.Input, program.Shape.Input),
                    System.Runtime.InteropServices.MemoryMarshal.Cast<long, int>(objectives.AsSpan()));
                screen.Accept(row, objectives);
            }
        }

        public void Dispose() => inner.Dispose();
    }
}
