using GpuBalancer.Devices;
using GpuBalancer.Devices.Host;
using GpuBalancer.Kernels.MultiManned;
using GpuBalancer.Search;

namespace GpuBalancer.Problems.MultiManned;

/// <summary>The decoder of the multi-manned paper.</summary>
internal sealed class CrewDecoder(MultiMannedInstance instance) : IDecoder
{
    public IEncoding Encoding { get; } = new PriorityEncoding(instance);

    public RowShape Shape => new(Encoding.GeneCount, 4);

    public IKernelRunner LoadOn(IDevice device)
    {
        CrewKernel kernel = new(instance.Layout, records: false);
        return device.Load(new KernelProgram<CrewKernel>(kernel, instance.Tables, Shape, kernel.ScratchLength));
    }

    public IReadOnlyList<Station> Decode(ReadOnlySpan<ushort> genes) => ToRoster(genes).ToStations();

    /// <summary>If the workers run out, the part of the line that was built.</summary>
    public Roster ToRoster(ReadOnlySpan<ushort> genes)
    {
        CrewKernel kernel = new(instance.Layout, records: true);
        int[] scratch = new int[kernel.ScratchLength];
        HostMemory.RunAlone(kernel, instance.Tables, genes, scratch, Shape.Output);
        int placed = scratch.AsSpan(kernel.Stations, instance.TaskCount).LastIndexOfAnyExcept(0) + 1;
        int[] rows = [.. scratch.AsSpan(0, placed), .. scratch.AsSpan(kernel.Trial.Assigned, placed),
            .. scratch.AsSpan(kernel.Stations, placed)];
        return new Roster(instance, Array.ConvertAll(rows, value => (ushort)value));
    }
}
