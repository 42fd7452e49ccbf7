namespace GpuBalancer;

/// <summary>What <see cref="Instance.Verify"/> found.</summary>
public sealed class Verdict
{
    internal Verdict(Solution? solution, IReadOnlyList<string> faults)
    {
        Solution = solution;
        Faults = faults;
    }

    /// <summary>The solution with its objectives and loads; null if it is infeasible.</summary>
    public Solution? Solution { get; }

    /// <summary>One sentence for each broken constraint.</summary>
    public IReadOnlyList<string> Faults { get; }
}
