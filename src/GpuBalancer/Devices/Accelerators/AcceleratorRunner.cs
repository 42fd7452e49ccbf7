using System.Diagnostics;
using GpuBalancer.Kernels;
using ILGPU;
using ILGPU.Runtime;

namespace GpuBalancer.Devices;

/// <summary>
/// A kernel loaded on an accelerator. A batch is cut into chunks that take turns on two streams, so that one is packed and
/// transferred while the other runs.
/// </summary>
internal sealed class AcceleratorRunner<TKernel> : IScreeningRunner where TKernel : unmanaged, IKernel
{
    private readonly AcceleratorDevice device;
    private readonly KernelProgram<TKernel> program;
    private readonly Action<AcceleratorStream, TKernel, LaunchBuffers, int> launch;
    private readonly MemoryBuffer1D<int, Stride1D.Dense> tables;
    private readonly Chunk[] chunks;
    private readonly ChunkSizer sizer;
    private DeviceScreen? deviceScreen;

    public AcceleratorRunner(AcceleratorDevice device, KernelProgram<TKernel> program)
    {
        (this.device, this.program) = (device, program);
        Accelerator accelerator = device.Accelerator;
        KernelShape shape = device.ShapeOf<TKernel>(program.ScratchLength);
        (launch, Width) = (device.Launcher<TKernel>(shape), device.WidthOf(shape));
        tables = accelerator.Allocate1D(program.Tables);
        chunks = [.. Enumerable.Range(0, 2).Select(_ => new Chunk(accelerator, program.Shape, program.ScratchLength, shape.IsTeam))];
        long bytesPerItem = 2L * program.Shape.Input + 4L * (program.ScratchLength + program.Shape.Output + DeviceScreen.Columns + 1);
        sizer = new ChunkSizer(Width.Value, device.ChunkBytes, bytesPerItem);
    }

    public int? Width { get; }

    public bool Run(ReadOnlySpan<ushort> inputs, Span<int> outputs, IStopSignal? stop = null) =>
        inputs.IsEmpty
            || Pipeline(inputs, outputs, outputs.Length / program.Shape.Output / (inputs.Length / program.Shape.Input), stop, null);

    public void Screen(ReadOnlySpan<ushort> inputs, IScreen screen) => Pipeline(inputs, [], 1, null, screen);

    public void Dispose()
    {
        foreach (Chunk chunk in chunks)
            chunk.Dispose();
        deviceScreen?.Dispose();
        tables.Dispose();
    }

    private bool Pipeline(ReadOnlySpan<ushort> inputs, Span<int> outputs, int replicas, IStopSignal? stop, IScreen? screen)
    {
        RowShape shape = program.Shape;
        int rows = inputs.Length / shape.Input, started = Start(chunks[0], inputs, replicas);
        long clock = Stopwatch.GetTimestamp();
        for (int finished = 0, turn = 0; finished < rows; turn ^= 1)
        {
            Chunk chunk = chunks[turn];
            if (started < rows)
                started += Start(chunks[turn ^ 1], inputs[(started * shape.Input)..], replicas);
            if (!Complete(chunk, stop, ref clock))
            {
                chunks[turn ^ 1].Stream.Synchronize();
                return false;
            }

            if (screen is null)
                chunk.Download(outputs[(finished * replicas * shape.Output)..]);
            else
                (deviceScreen ??= new DeviceScreen(device)).Apply(chunk, finished, screen);
            finished += chunk.Buffers.Rows;
        }

        return true;
    }

    /// <summary>Launches the first step of as many rows as a chunk may hold, and returns their number.</summary>
    private int Start(Chunk chunk, ReadOnlySpan<ushort> inputs, int replicas)
    {
        int rows = Math.Clamp(sizer.Items / replicas, 1, inputs.Length / program.Shape.Input);
        chunk.Upload(tables.View, inputs[..(rows * program.Shape.Input)], replicas);
        if (program.Stepwise)
            chunk.ClearProgress();
        launch(chunk.Stream, program.Kernel, chunk.Buffers, 0);
        return rows;
    }

    private bool Complete(Chunk chunk, IStopSignal? stop, ref long clock)
    {
        TimeSpan longest = TimeSpan.Zero;
        for (int step = 1; ; step++)
        {
            chunk.Stream.Synchronize();
            longest = TimeSpan.FromTicks(Math.Max(longest.Ticks, Stopwatch.GetElapsedTime(clock).Ticks));
            clock = Stopwatch.GetTimestamp();
            if (stop?.IsRaised == true)
                return false;
            if (!program.Stepwise || chunk.ReadProgress() < step)
                break;
            launch(chunk.Stream, program.Kernel, chunk.Buffers, step);
        }

        sizer.Record(chunk.Buffers.Items, longest);
        return true;
    }
}
