using System.Runtime.InteropServices;
using GpuBalancer.Devices;
using GpuBalancer.Pareto;

namespace GpuBalancer.Papers;

/// <summary>The non-dominated rows of one large batch. A device drops the rows that the front so far covers, and sends the rest.</summary>
internal sealed class BatchFront(RowShape shape) : IScreen
{
    private const int TestRows = 64, LeastSlice = 4096;

    private readonly Archive archive = new(shape.Output / 2, geneCount: 2);
    private int offset;

    public Points Front => archive.Points;

    /// <summary>The rows' indices, by rising first objective. Of equal rows the first counts.</summary>
    /// <remarks>The scan needs more of an OpenCL driver than decoding does. If it fails, all rows are copied back instead.</remarks>
    public static int[] Of(GuardedRunner runner, RowShape shape, ReadOnlySpan<ushort> inputs, Action<string>? warn)
    {
        int rows = inputs.Length / shape.Input, done = Math.Min(rows, 2 * TestRows);
        BatchFront beforeTest = new BatchFront(shape).With(runner, inputs, 0, done / 2);
        BatchFront afterTest = beforeTest.With(runner, inputs, done / 2, done - done / 2), front = afterTest;
        (bool mayScreen, bool isTested) = (true, false);
        for (int count; done < rows; done += count)
        {
            count = Math.Min(rows - done, Math.Max(LeastSlice, runner.SliceRows));
            BatchFront? screened = null;
            try
            {
                // The screen's own self-test: on a few rows it must come to the front that plain evaluation does.
                if (mayScreen && !isTested && beforeTest.WithScreened(runner, inputs, TestRows, TestRows) is BatchFront tried)
                {
                    if (!tried.Rows().SequenceEqual(afterTest.Rows()))
                        throw new InvalidDataException("in its self-test, it dropped the wrong individuals");
                    isTested = true;
                }

                screened = mayScreen && isTested ? front.WithScreened(runner, inputs, done, count) : null;
            }
            catch (Exception error) when (error is not DeviceException)
            {
                warn?.Invoke($"the device cannot drop dominated individuals itself: {error.GetBaseException().Message}");
                mayScreen = false;
            }

            front = screened ?? front.With(runner, inputs, done, count);
        }

        return front.Rows();
    }

    public void Accept(int row, ReadOnlySpan<long> objectives) => archive.Add(objectives, MemoryMarshal.Cast<int, ushort>([offset + row]));

    private int[] Rows() =>
        [.. Enumerable.Range(0, archive.Count).Select(member => MemoryMarshal.Cast<ushort, int>(archive.Genes(member))[0])];

    /// <summary>A device that is late may go on adding to its front, so each slice gets a copy.</summary>
    private BatchFront CopyFor(int first)
    {
        BatchFront copy = new(shape) { offset = first };
        for (int member = 0; member < archive.Count; member++)
            copy.archive.Add(archive.Points[member], archive.Genes(member));
        return copy;
    }

    private BatchFront With(GuardedRunner runner, ReadOnlySpan<ushort> inputs, int first, int count)
    {
        long[] objectives = new long[count * Front.Dimensions];
        runner.Run(inputs.Slice(first * shape.Input, count * shape.Input), MemoryMarshal.Cast<long, int>(objectives.AsSpan()));
        BatchFront next = CopyFor(first);
        for (int row = 0; row < count; row++)
            next.Accept(row, new Points(objectives, Front.Dimensions, count)[row]);
        return next;
    }

    /// <summary>Null if no device is ready to screen.</summary>
    private BatchFront? WithScreened(GuardedRunner runner, ReadOnlySpan<ushort> inputs, int first, int count)
    {
        BatchFront next = CopyFor(first);
        return runner.TryScreen(inputs.Slice(first * shape.Input, count * shape.Input), next) ? next : null;
    }
}
