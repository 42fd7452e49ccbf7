using GpuBalancer.Devices;
using GpuBalancer.Kernels;
using GpuBalancer.Model;
using GpuBalancer.Search;

namespace GpuBalancer.Papers;

/// <summary>The decoder of the multi-manned paper.</summary>
internal sealed class CrewDecoder(Instance instance) : IDecoder
{
    private readonly FlatTables<CrewTables> tables = FlatTables.OfCrews(instance);

    public IEncoding Encoding { get; } = new PriorityEncoding(instance);

    public RowShape Shape => new(Encoding.GeneCount, 4);

    public IKernelRunner LoadOn(IDevice device)
    {
        CrewKernel kernel = new(tables.Layout, records: false);
        return device.Load(new KernelProgram<CrewKernel>(kernel, tables.Words, Shape, kernel.ScratchLength));
    }

    public Balance Decode(ReadOnlySpan<ushort> genes)
    {
        CrewKernel kernel = new(tables.Layout, records: true);
        int[] scratch = new int[kernel.ScratchLength];
        HostMemory.RunAlone(kernel, tables.Words, genes, scratch, Shape.Output);
        int placed = scratch.AsSpan(kernel.Stations, instance.TaskCount).LastIndexOfAnyExcept(0) + 1;
        return KernelSolutions.OfCrews(instance, Array.ConvertAll(scratch[..placed], task => (ushort)task),
            scratch.AsSpan(kernel.Trial.Assigned), scratch.AsSpan(kernel.Stations))!;
    }
}
