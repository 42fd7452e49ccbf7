namespace GpuBalancer.Experiments.Statistics;

/// <summary>A test's statistic and p-value; or, where the data cannot give them, why not.</summary>
internal sealed record Outcome(double? Statistic, double? P, string? Note = null)
{
    public static Outcome Untestable(string why) => new(null, null, why);
}
