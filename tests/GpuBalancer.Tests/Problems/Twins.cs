using GpuBalancer.Problems.Disassembly;
using GpuBalancer.Problems.MultiManned;
using GpuBalancer.Problems.TwoSided;

namespace GpuBalancer.Tests.Problems;

/// <summary>The plain twins that both the tests and the benchmarks hold a decoder's kernel against.</summary>
internal static class Twins
{
    /// <summary>From genes to scaled objectives, or to null for an infeasible individual.</summary>
    public static Func<ushort[], long[]?> Of(Instance instance) => instance switch
    {
        MultiMannedInstance crews => new PlainCrewDecoder(crews).Evaluate,
        TwoSidedInstance sided => new PlainSidedFit(sided).Evaluate,
        DisassemblyInstance product => new PlainNextFit(product).Evaluate,
        _ => throw new ArgumentException($"There is no such twin for a {instance.Problem} line."),
    };
}
