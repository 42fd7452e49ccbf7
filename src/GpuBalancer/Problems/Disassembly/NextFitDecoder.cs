using GpuBalancer.Devices;
using GpuBalancer.Devices.Host;
using GpuBalancer.Kernels.Disassembly;
using GpuBalancer.Search;

namespace GpuBalancer.Problems.Disassembly;

/// <summary>The decoder of the disassembly paper.</summary>
internal sealed class NextFitDecoder(DisassemblyInstance instance) : IDecoder
{
    private readonly NextFitKernel kernel = new(instance.Flat.Layout);

    public IEncoding Encoding { get; } = new SequenceEncoding(instance.Blocking);

    public RowShape Shape => new(Encoding.GeneCount, 6);

    public IKernelRunner LoadOn(IDevice device) =>
        device.Load(new KernelProgram<NextFitKernel>(kernel, instance.Flat.Tables, Shape, kernel.ScratchLength));

    public IReadOnlyList<Station> Decode(ReadOnlySpan<ushort> genes)
    {
        (int[] scratch, ushort[] copy, int parts) = (new int[kernel.ScratchLength], genes.ToArray(), instance.TaskCount);
        HostMemory.RunAlone(kernel, instance.Flat.Tables, genes, scratch, Shape.Output);
        return
        [
            .. Enumerable.Range(0, parts).GroupBy(position => scratch[kernel.Stations + position])
                .Select(station =>
                    new Station { Tasks = [.. station.Select(position => instance.ToTask(copy[position], copy[parts + position]))] }),
        ];
    }
}
