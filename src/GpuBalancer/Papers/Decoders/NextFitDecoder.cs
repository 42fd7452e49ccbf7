using GpuBalancer.Devices;
using GpuBalancer.Kernels;
using GpuBalancer.Model;
using GpuBalancer.Search;

namespace GpuBalancer.Papers;

/// <summary>The decoder of the disassembly paper.</summary>
internal sealed class NextFitDecoder(Instance instance) : IDecoder
{
    private readonly int[] tables = FlatTables.OfProduct(instance).Words;
    private readonly NextFitKernel kernel = new(FlatTables.OfProduct(instance).Layout);

    public IEncoding Encoding { get; } = new SequenceEncoding(instance.Product!.Blocking);

    public RowShape Shape => new(Encoding.GeneCount, 6);

    public IKernelRunner LoadOn(IDevice device) =>
        device.Load(new KernelProgram<NextFitKernel>(kernel, tables, Shape, kernel.ScratchLength));

    public Balance Decode(ReadOnlySpan<ushort> genes)
    {
        (int[] scratch, int parts) = (new int[kernel.ScratchLength], instance.TaskCount);
        HostMemory.RunAlone(kernel, tables, genes, scratch, Shape.Output);
        (int[] stations, int[] sequence) = (scratch[kernel.Stations..(kernel.Stations + parts)], new int[parts]);
        for (int position = 0; position < parts; position++)
        {
            int opens = position > 0 && stations[position] != stations[position - 1] ? RemovalSequence.Opens : 0;
            sequence[position] = genes[position] | (genes[parts + position] << RemovalSequence.DirectionShift) | opens;
        }

        return KernelSolutions.OfRemovals(sequence)!;
    }
}
