using System.Runtime.InteropServices;
using GpuBalancer.Kernels;
using GpuBalancer.Pareto;
using ILGPU;
using ILGPU.Algorithms;
using ILGPU.Algorithms.ScanReduceOperations;
using ILGPU.Runtime;

namespace GpuBalancer.Devices;

/// <summary>Stream compaction of a chunk's objectives: flag the survivors, scan the flags, gather, and copy back only those.</summary>
internal sealed class DeviceScreen(AcceleratorDevice device) : IDisposable
{
    /// <summary>The columns that it needs after a chunk's outputs: the flags, and their running sum.</summary>
    public const int Columns = 2;

    private readonly Action<AcceleratorStream, MarkSurvivorsKernel, LaunchBuffers, int> mark =
        device.Launcher<MarkSurvivorsKernel>(KernelShape.Alone<MarkSurvivorsKernel>());

    private readonly Action<AcceleratorStream, GatherSurvivorsKernel, LaunchBuffers, int> gather =
        device.Launcher<GatherSurvivorsKernel>(KernelShape.Alone<GatherSurvivorsKernel>());

    private readonly Scan<int, Stride1D.Dense, Stride1D.Dense> scan =
        device.Accelerator.CreateScan<int, Stride1D.Dense, Stride1D.Dense, AddInt32>(ScanKind.Inclusive);

    private readonly DeviceArray<int> front = new(device.Accelerator), work = new(device.Accelerator), survivors = new(device.Accelerator);

    public void Apply(Chunk chunk, int firstRow, IScreen screen)
    {
        (Points points, LaunchBuffers decoded, AcceleratorStream stream) = (screen.Front, chunk.Buffers, chunk.Stream);
        int rows = decoded.Items, words = 2 * points.Dimensions;
        MemoryMarshal.Cast<long, int>(points.Values.AsSpan(0, points.Count * points.Dimensions))
            .CopyTo(front.Staging(points.Count * words));
        LaunchBuffers marking = decoded with { Tables = front.Upload(stream, points.Count * words), Scratch = decoded.Outputs };
        mark(stream, new MarkSurvivorsKernel(points.Dimensions, points.Count), marking, 0);

        ArrayView<int> flags = decoded.Outputs.SubView(words * rows, rows), sums = decoded.Outputs.SubView((words + 1) * rows, rows);
        scan(stream, flags, sums, work.View((int)device.Accelerator.ComputeScanTempStorageSize<int>(rows)));
        int count = survivors.Download(stream, sums.SubView(rows - 1, 1))[0];
        if (count == 0)
            return;

        LaunchBuffers gathering = decoded with
        {
            Tables = decoded.Outputs,
            Outputs = survivors.View(count * (words + 1)),
            Rows = 1,
            Replicas = count,
            Items = count,
        };
        gather(stream, new GatherSurvivorsKernel(points.Dimensions, rows), gathering, 0);
        ReadOnlySpan<int> columns = survivors.Download(stream, gathering.Outputs);
        Span<long> objectives = stackalloc long[points.Dimensions];
        for (int survivor = 0; survivor < count; survivor++)
        {
            for (int word = 0; word < words; word++)
                MemoryMarshal.Cast<long, int>(objectives)[word] = columns[word * count + survivor];
            screen.Accept(firstRow + columns[words * count + survivor], objectives);
        }
    }

    public void Dispose()
    {
        front.Dispose();
        work.Dispose();
        survivors.Dispose();
    }
}
