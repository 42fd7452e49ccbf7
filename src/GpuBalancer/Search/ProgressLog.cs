using GpuBalancer.Pareto;

namespace GpuBalancer.Search;

/// <summary>Watches a run: tells the caller ten times a second, and keeps a short history for the result.</summary>
internal sealed class ProgressLog(Instance instance, ISearch search, Budget budget, IProgress<SolveProgress>? listener)
{
    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(100);

    private TimeSpan nextReport;
    private double[] buffer = new double[512];

    public FrontHistory History { get; } = new(instance.ObjectiveScales.Length);

    public void Observe(Archive archive)
    {
        SolveProgress now = new(budget.Elapsed, budget.Evaluations, archive.Count);
        if (History.IsDue(now.Elapsed))
            History.Add(now, FrontOf(archive), Bounds());

        if (now.Elapsed >= nextReport)
        {
            listener?.Report(History.Rated(now, FrontOf(archive).ToArray(), Bounds()));
            nextReport = now.Elapsed + Interval;
        }
    }

    private double[]? Bounds() => search.Bounds is long[] bounds ? instance.ToUnits(bounds) : null;

    private ReadOnlySpan<double> FrontOf(Archive archive)
    {
        Points points = archive.Points;
        int length = points.Count * points.Dimensions;
        if (length > buffer.Length)
            buffer = new double[2 * length];
        for (int at = 0; at < length; at++)
            buffer[at] = points.Values[at] / instance.ObjectiveScales[at % points.Dimensions].Unit;
        return buffer.AsSpan(0, length);
    }
}
