using GpuBalancer.Devices;
using GpuBalancer.Kernels;
using GpuBalancer.Pareto;

namespace GpuBalancer.Search.Auto;

/// <summary>
/// Lines that break restrictions, for chains to start from. A repair on the host keeps more restrictions than its seed, but packs worse,
/// and either can be the dead end. So each has a lineage of its own, which goes on from the line that has broken the least.
/// </summary>
internal sealed class Drafts(IAnnealable problem)
{
    private readonly (long Violation, ushort[]? Genes)[] closest = new (long, ushort[]?)[2];

    /// <summary>As if there were no restrictions.</summary>
    public Archive Seeds { get; } = new(problem.Steps.Length, problem.GeneCount);

    public ushort[] Draw(int seed, bool isRepaired, RandomSource random, Ticket ticket, IStopSignal stop)
    {
        if (closest[isRepaired ? 1 : 0].Genes is ushort[] genes && random.Chance(0.6))
            return genes;
        ticket.Work += isRepaired ? problem.RepairWork : 0;
        return isRepaired ? problem.Repair([.. Seeds.Genes(seed)], random, stop) : [.. Seeds.Genes(seed)];
    }

    /// <summary>A lineage that has reached a feasible line begins again.</summary>
    public void Offer(bool isRepaired, ReadOnlySpan<long> point, ReadOnlySpan<ushort> genes)
    {
        ref (long Violation, ushort[]? Genes) line = ref closest[isRepaired ? 1 : 0];
        if (line.Genes is null || point[0] <= line.Violation)
            line = (point[0], point[0] < Penalty.Infeasible ? null : genes.ToArray());
    }
}
