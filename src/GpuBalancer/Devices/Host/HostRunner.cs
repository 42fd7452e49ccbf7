using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace GpuBalancer.Devices;

/// <summary>A kernel loaded on host threads. Each thread has one scratch, and takes an item through all its steps.</summary>
internal sealed unsafe class HostRunner<TKernel> : IKernelRunner where TKernel : struct, IHostKernel
{
    /// <summary>Spare words after a scratch, so that two threads never write to one cache line.</summary>
    private const int Padding = 32;

    private readonly TKernel kernel;
    private readonly int[] tableArray;
    private readonly RowShape shape;
    private readonly int scratchLength;
    private readonly IWorkers pool;
    private readonly int[]?[] scratches;
    private readonly Action<int, int> runItem;
    private int* tables;
    private ushort* inputs;
    private int* outputs;
    private int replicas;
    private IStopSignal? stop;
    private volatile bool abandoned;

    public HostRunner(TKernel kernel, int[] tables, RowShape shape, int scratchLength, IWorkers pool)
    {
        (this.kernel, tableArray, this.shape, this.scratchLength, this.pool) = (kernel, tables, shape, scratchLength, pool);
        scratches = new int[pool.Threads][];
        runItem = RunItem;
    }

    public bool Run(ReadOnlySpan<ushort> inputs, Span<int> outputs, IStopSignal? stop = null)
    {
        int rows = inputs.Length / shape.Input, items = outputs.Length / shape.Output;
        if (rows == 0)
            return true;
        (replicas, this.stop, abandoned) = (items / rows, stop, false);
        fixed (int* tablePointer = tableArray, outputPointer = outputs)
        fixed (ushort* inputPointer = inputs)
        {
            tables = tablePointer;
            this.inputs = inputPointer;
            this.outputs = outputPointer;
            pool.Run(items, runItem);
        }

        return !abandoned;
    }

    public void Dispose()
    {
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RunItem(int worker, int item)
    {
        int[] scratch = scratches[worker] ??= GC.AllocateUninitializedArray<int>(scratchLength + Padding, pinned: true);
        (int row, int replica) = Math.DivRem(item, replicas);
        HostMemory memory = new(
            tables,
            inputs + (long)row * shape.Input,
            (int*)Unsafe.AsPointer(ref MemoryMarshal.GetArrayDataReference(scratch)),
            outputs + (long)item * shape.Output,
            replica);
        for (int step = 0; !abandoned && Unsafe.AsRef(in kernel).Run(memory, step); step++)
        {
            if (stop?.IsRaised == true)
                abandoned = true;
        }
    }
}
