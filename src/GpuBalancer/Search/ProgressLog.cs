using GpuBalancer.Pareto;

namespace GpuBalancer.Search;

/// <summary>Watches a run: tells the caller ten times a second, and keeps a short history for the result.</summary>
internal sealed class ProgressLog(Budget budget, IProgress<SolveProgress>? listener)
{
    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(100);

    private TimeSpan nextReport, nextEntry;

    /// <summary>At growing intervals, so that a run of any length has at most about a hundred entries.</summary>
    public List<SolveProgress> History { get; } = new(128);

    public void Observe(Archive archive)
    {
        SolveProgress now = new(budget.Elapsed, budget.Evaluations, archive.Count);
        if (now.Elapsed >= nextEntry)
        {
            History.Add(now);
            nextEntry = now.Elapsed * 1.2;
        }

        if (now.Elapsed >= nextReport)
        {
            listener?.Report(now);
            nextReport = now.Elapsed + Interval;
        }
    }
}
