using System.Diagnostics;
using GpuBalancer.Devices;

namespace GpuBalancer.Auto;

/// <summary>What levelling may spend after a search: a count of moves, and what is left of the time.</summary>
internal sealed class LevellingLimit : IStopSignal
{
    /// <summary>After a proof: about a tenth of a second, so that such a run still ends soon.</summary>
    public const long MovesAfterProof = 300_000;

    /// <summary>The most time that levelling takes after a cancellation, or after a search that has overrun its limit.</summary>
    private const double GraceSeconds = 0.1;

    private readonly long start = Stopwatch.GetTimestamp();
    private readonly double seconds;

    /// <param name="moves">Null if only the clock limits it.</param>
    /// <param name="secondsLeft">Of the run's time limit.</param>
    /// <param name="reservedSeconds">What the search was asked to leave.</param>
    /// <param name="cancellation">The run's.</param>
    public LevellingLimit(long? moves, double secondsLeft, double reservedSeconds, CancellationToken cancellation)
    {
        bool isCancelled = cancellation.IsCancellationRequested;
        (Moves, Cancellation) = (moves, isCancelled ? CancellationToken.None : cancellation);
        seconds = Math.Max(isCancelled ? Math.Min(secondsLeft, GraceSeconds) : secondsLeft, Math.Min(reservedSeconds, GraceSeconds));
    }

    public long? Moves { get; }

    /// <summary>Only a cancellation that comes during levelling stops it at once.</summary>
    public CancellationToken Cancellation { get; }

    public double SecondsLeft => seconds - Stopwatch.GetElapsedTime(start).TotalSeconds;

    public bool IsRaised => Cancellation.IsCancellationRequested || SecondsLeft <= 0;
}
