using GpuBalancer.Tests.Problems;

namespace GpuBalancer.Tests.Search;

/// <summary>GPUBALANCER_FUZZ sets the count of seeds. <see cref="FeatureLines.Of"/> makes a line that fails again.</summary>
public class FeatureFrontTests
{
    private static readonly SolveOptions Counted = new() { Evaluations = 60_000, Device = "host", Threads = 1 };

    [Theory]
    [MemberData(nameof(FeatureLines.EveryProblem), MemberType = typeof(FeatureLines))]
    public void Auto_gives_the_enumerated_front_with_the_least_peak_loads_and_claims_nothing_false(string problem) =>
        FrontTrial.Run(problem, usualSeeds: 40,
            (line, truth) => FrontTrial.Faults(truth, () => Solver.Solve(line, Counted), isLevelled: true));
}
