using System.Runtime.InteropServices;
using GpuBalancer.Devices;
using GpuBalancer.Pareto;

namespace GpuBalancer.Search;

/// <summary>The non-dominated rows of one large batch. A device drops the rows that the front so far covers, and sends the rest.</summary>
internal sealed class BatchFront : IScreen
{
    private const int FirstRows = 128, HostRows = 4096;

    private readonly RowShape shape;
    private Archive archive;
    private int offset;

    private BatchFront(RowShape shape) => (this.shape, archive) = (shape, NewArchive(shape));

    public Points Front => archive.Points;

    /// <summary>The rows' indices, by rising first objective. Of equal rows the first counts.</summary>
    /// <remarks>The scan needs more of an OpenCL driver than decoding does. If it fails, all rows are copied back instead.</remarks>
    public static int[] Of(GuardedRunner runner, RowShape shape, ReadOnlySpan<ushort> inputs, Action<string>? warn)
    {
        BatchFront front = new(shape);
        int rows = inputs.Length / shape.Input, first = Math.Min(rows, FirstRows);
        front.Add(runner, inputs, 0, first / 2);
        if (rows > first && runner.Screening is IScreeningRunner device)
        {
            try
            {
                front.AddScreened(device, runner, inputs, first);
                return front.Rows();
            }
            catch (Exception error) when (error is not DeviceException)
            {
                warn?.Invoke($"the device cannot drop dominated individuals itself: {error.GetBaseException().Message}");
                front.archive = NewArchive(shape);
            }
        }

        front.Add(runner, inputs, 0, rows);
        return front.Rows();
    }

    public void Accept(int row, ReadOnlySpan<long> objectives) => archive.Add(objectives, MemoryMarshal.Cast<int, ushort>([offset + row]));

    private static Archive NewArchive(RowShape shape) => new(shape.Output / 2, geneCount: 2);

    private int[] Rows() =>
        [.. Enumerable.Range(0, archive.Count).Select(member => MemoryMarshal.Cast<ushort, int>(archive.Genes(member))[0])];

    private void Add(GuardedRunner runner, ReadOnlySpan<ushort> inputs, int from, int to)
    {
        long[] objectives = new long[Math.Min(to - from, HostRows) * Front.Dimensions];
        for (offset = from; offset < to; offset += HostRows)
        {
            int count = Math.Min(HostRows, to - offset);
            runner.Run(inputs.Slice(offset * shape.Input, count * shape.Input),
                MemoryMarshal.Cast<long, int>(objectives.AsSpan())[..(count * shape.Output)]);
            for (int row = 0; row < count; row++)
                Accept(row, new Points(objectives, Front.Dimensions, count)[row]);
        }
    }

    private void AddScreened(IScreeningRunner device, GuardedRunner runner, ReadOnlySpan<ushort> inputs, int first)
    {
        // The screen's own self-test: on the second half of the first rows it must come to the front that plain evaluation does.
        BatchFront plain = new(shape);
        plain.Add(runner, inputs, 0, first);
        offset = first / 2;
        device.Screen(inputs[(offset * shape.Input)..(first * shape.Input)], this);
        if (!plain.Rows().SequenceEqual(Rows()))
            throw new InvalidDataException("in its self-test, it dropped the wrong individuals");
        offset = first;
        device.Screen(inputs[(first * shape.Input)..], this);
    }
}
