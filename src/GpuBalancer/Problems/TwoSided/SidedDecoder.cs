using GpuBalancer.Devices;
using GpuBalancer.Devices.Host;
using GpuBalancer.Kernels.TwoSided;
using GpuBalancer.Search;

namespace GpuBalancer.Problems.TwoSided;

/// <summary>First-fit for two-sided lines. Their paper has only an exact model, so this decoder is ours.</summary>
internal sealed class SidedDecoder(TwoSidedInstance instance) : IDecoder
{
    public IEncoding Encoding { get; } = new OrderAndChoices(
        instance.TaskCount, ("robot", 2 * instance.Data.Stations),
        [.. Enumerable.Range(0, instance.Data.Robots.Types).Select(robot => (ushort)robot)],
        instance.Data.Robots.Types, new RobotRepair(instance.Limits).Apply);

    public RowShape Shape => new(Encoding.GeneCount, 2 * instance.Layout.Objectives);

    public IKernelRunner LoadOn(IDevice device)
    {
        SidedFitKernel kernel = new(instance.Layout, records: false);
        return device.Load(new KernelProgram<SidedFitKernel>(kernel, instance.Tables, Shape, kernel.ScratchLength));
    }

    public IReadOnlyList<Station> Decode(ReadOnlySpan<ushort> genes) => instance.ToStations(ToLine(genes));

    /// <summary>The tasks in working order, their sides, and each side's robot.</summary>
    public ushort[] ToLine(ReadOnlySpan<ushort> genes)
    {
        SidedFitKernel kernel = new(instance.Layout, records: true);
        int[] scratch = new int[kernel.ScratchLength];
        HostMemory.RunAlone(kernel, instance.Tables, genes, scratch, Shape.Output);
        int[] placed = scratch[kernel.Sequence..(kernel.Sequence + instance.TaskCount)];
        return [.. placed.Select(entry => (ushort)entry), .. placed.Select(entry => (ushort)(entry >> 16)), .. genes[instance.TaskCount..]];
    }

    /// <summary>From a random side on, a robot whose type has run out gives way to a random type that has not.</summary>
    private sealed class RobotRepair(int[] limits)
    {
        public void Apply(Span<ushort> robots, RandomSource random)
        {
            Span<int> spare = stackalloc int[limits.Length];
            limits.CopyTo(spare);
            for (int step = 0, start = random.Below(robots.Length); step < robots.Length; step++)
            {
                ref ushort robot = ref robots[(start + step) % robots.Length];
                while (spare[robot] == 0)
                    robot = (ushort)random.Below(limits.Length);
                spare[robot]--;
            }
        }
    }
}
