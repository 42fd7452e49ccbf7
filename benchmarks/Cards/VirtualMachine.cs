using System.Diagnostics;
using GpuBalancer.Devices;

namespace GpuBalancer.Benchmarks;

/// <summary>
/// A host of any number of cores, and its clock. Serial code takes its real time. Parallel work runs on the real cores, is timed item by
/// item, and then counts as long as the virtual cores would need for it. A garbage collection stops all of them, so it counts as serial.
/// </summary>
internal sealed class VirtualMachine(int cores) : TimeProvider, IWorkers
{
    /// <summary>What it takes spinning threads to start on a batch and to meet again.</summary>
    private const double MeetingSeconds = 2e-6;

    private readonly WorkerPool pool = new(Math.Min(cores, Environment.ProcessorCount));
    private long offset = -Stopwatch.GetTimestamp();
    private long? frozenAt;

    public int Threads => cores;

    public double Seconds => (double)GetTimestamp() / TimestampFrequency;

    /// <summary>The part of <see cref="Seconds"/> that was spent in parallel work.</summary>
    public double ParallelSeconds { get; private set; }

    /// <summary>Called after each batch of parallel work.</summary>
    public Action? OnTick { get; set; }

    public override long GetTimestamp() => frozenAt ?? Stopwatch.GetTimestamp() + offset;

    public void Run(int items, Action<int, int> action)
    {
        Outside(() =>
        {
            (double[] times, TimeSpan paused) = (new double[items], GC.GetTotalPauseDuration());
            pool.Run(items, (worker, item) =>
            {
                long start = Stopwatch.GetTimestamp();
                action(worker, item);
                times[item] = Stopwatch.GetElapsedTime(start).TotalSeconds;
            });
            double collecting = (GC.GetTotalPauseDuration() - paused).TotalSeconds, parallel = Makespan(times, collecting);
            ParallelSeconds += parallel;
            frozenAt += (long)((parallel + collecting) * TimestampFrequency);
        });
        OnTick?.Invoke();
    }

    /// <summary>Does something that costs the virtual host no time.</summary>
    public void Outside(Action action)
    {
        frozenAt = GetTimestamp();
        action();
        (offset, frozenAt) = (frozenAt.Value - Stopwatch.GetTimestamp(), null);
    }

    public void Dispose() => pool.Dispose();

    /// <summary>
    /// Each item goes to the core that is free first. A collection is taken out of the longest items, which it has held up.
    /// </summary>
    private double Makespan(double[] times, double collecting)
    {
        foreach (int item in collecting > 0 ? Enumerable.Range(0, times.Length).OrderBy(item => -times[item]).Take(pool.Threads) : [])
            times[item] = Math.Max(times[item] - collecting, 0);
        double[] free = new double[cores];
        foreach (double time in times)
            free[Array.IndexOf(free, free.Min())] += time;
        return free.Max() + (times.Length > 1 ? MeetingSeconds : 0);
    }
}
