using System.Diagnostics;
using GpuBalancer.Experiments.Plans;
using GpuBalancer.Formats;

namespace GpuBalancer.Experiments.Runs;

/// <summary>Counts finished runs, from any thread, and says how long the rest will take.</summary>
internal sealed class SweepProgress(Study study, List<int> runs, Action<TimeSpan, string>? show)
{
    private readonly Lock gate = new();
    private readonly long start = Stopwatch.GetTimestamp();
    private readonly double total = runs.Sum(run => Estimate.Weight(study, run));
    private int count = study.RunCount - runs.Count;
    private double done;

    public void Finish(int run)
    {
        lock (gate)
        {
            (count, done, TimeSpan elapsed) = (count + 1, done + Estimate.Weight(study, run), Stopwatch.GetElapsedTime(start));
            show?.Invoke(elapsed, $"{count} of {study.RunCount} runs, "
                + $"about {Durations.Roughly(elapsed.TotalSeconds * Math.Max(0, total - done) / done)} left");
        }
    }
}
