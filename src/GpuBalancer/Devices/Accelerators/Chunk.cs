using System.Runtime.CompilerServices;
using GpuBalancer.Kernels;
using ILGPU;
using ILGPU.Runtime;

namespace GpuBalancer.Devices;

/// <summary>The stream and the buffers of one launch. They grow to the largest launch so far, and are reused.</summary>
internal sealed class Chunk(Accelerator accelerator, RowShape shape, int scratchLength, bool isForTeams) : IDisposable
{
    private readonly DeviceArray<ushort> inputs = new(accelerator);
    private readonly DeviceArray<int> scratch = new(accelerator), outputs = new(accelerator), progress = new(accelerator);

    public AcceleratorStream Stream { get; } = accelerator.CreateStream();

    public LaunchBuffers Buffers { get; private set; }

    /// <summary>Starts the transfer of the rows. Unless teams read them, they are interleaved.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Upload(ArrayView<int> tables, ReadOnlySpan<ushort> rows, int replicas)
    {
        int count = rows.Length / shape.Input, items = count * replicas;
        Transpose(rows, inputs.Staging(rows.Length), count, shape.Input);
        Buffers = new LaunchBuffers
        {
            Tables = tables,
            Inputs = inputs.Upload(Stream, rows.Length),
            Scratch = scratch.View(items * scratchLength),
            Outputs = outputs.View(items * (shape.Output + DeviceScreen.Columns)),
            Progress = progress.View(items + 1),
            Rows = count,
            Replicas = replicas,
            Items = items,
            InputLength = shape.Input,
            ScratchLength = scratchLength,
            OutputLength = shape.Output,
        };
    }

    /// <summary>Clears the flag that items raise to ask for another step.</summary>
    public void ClearProgress()
    {
        progress.Staging(1)[0] = 0;
        progress.CopyUp(Stream, Buffers.Progress.SubView(Buffers.Items, 1));
    }

    /// <summary>Waits for the stream, and returns how many further steps have been asked for in all.</summary>
    public int ReadProgress() => progress.Download(Stream, Buffers.Progress.SubView(Buffers.Items, 1))[0];

    /// <summary>Waits for the stream, and writes the outputs row by row.</summary>
    public void Download(Span<int> rows) =>
        Transpose(outputs.Download(Stream, Buffers.Outputs.SubView(0, Buffers.Items * shape.Output)), rows, shape.Output, Buffers.Items);

    public void Dispose()
    {
        Stream.Dispose();
        inputs.Dispose();
        scratch.Dispose();
        outputs.Dispose();
        progress.Dispose();
    }

    // In bands, so that both sides stay in the cache.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Transpose<T>(ReadOnlySpan<T> source, Span<T> target, int rows, int columns)
    {
        if (isForTeams)
        {
            source.CopyTo(target);
            return;
        }

        const int band = 32;
        for (int top = 0; top < rows; top += band)
        {
            int bottom = Math.Min(rows, top + band);
            for (int column = 0; column < columns; column++)
            {
                for (int row = top; row < bottom; row++)
                    target[column * rows + row] = source[row * columns + column];
            }
        }
    }
}
