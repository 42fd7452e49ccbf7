using System.Diagnostics;

namespace GpuBalancer.Search;

/// <summary>
/// Hands over a long run's front now and then: soon at first, then every minute, and never for over a twentieth of the time.
/// </summary>
internal sealed class Autosave(Action<Result> save)
{
    private TimeSpan next = TimeSpan.FromSeconds(3);

    public void Consider(TimeSpan elapsed, TimeSpan? limit, Func<Result> soFar)
    {
        if (elapsed < next || limit - elapsed < TimeSpan.FromSeconds(3))
            return;
        long start = Stopwatch.GetTimestamp();
        save(soFar());
        next = elapsed
            + TimeSpan.FromSeconds(Math.Max(Math.Min(elapsed.TotalSeconds, 60), 20 * Stopwatch.GetElapsedTime(start).TotalSeconds));
    }
}
