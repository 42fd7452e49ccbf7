namespace GpuBalancer.Auto;

/// <summary>
/// The least sum of the stations' safety margins. The root is concave, so the sum is least where the variance is gathered in few
/// stations; but a station has time for only so much of it.
/// </summary>
internal sealed class MarginBound
{
    /// <summary>Keeps floating-point error on the safe side.</summary>
    private const double Safety = 1 - 1e-9;

    /// <summary>By falling variance for their time.</summary>
    private readonly (int Time, double Square)[] tasks;

    private readonly double squares;

    public MarginBound(int[] times, long[] squaredMargins)
    {
        tasks = [.. times.Zip(squaredMargins, (time, square) => (Time: time, Square: (double)square)).Where(task => task.Square > 0)
            .OrderBy(task => task.Time / task.Square)];
        squares = tasks.Sum(task => task.Square);
    }

    /// <summary>For stations that each have at most this much time.</summary>
    public long At(long capacity)
    {
        // No station has more than these tasks and the one that no longer fits.
        (double time, double most) = (0, 0);
        for (int index = 0; index < tasks.Length && (time + Math.Sqrt(most)) * Safety <= capacity; index++)
            (time, most) = (time + tasks[index].Time, most + tasks[index].Square);
        return most > 0 ? (long)(Safety * squares / Math.Sqrt(most)) : 0;
    }
}
