using System.Diagnostics;
using GpuBalancer.Formats;

namespace GpuBalancer.Cli;

/// <summary>
/// Where a command writes, and how it hears of Ctrl-C. Results go to the output, all else to the error stream. No write throws.
/// </summary>
[System.Diagnostics.CodeAnalysis.SuppressMessage("Design", "CA1001", Justification = "The guards own nothing.")]
internal sealed class Terminal(TextWriter output, TextWriter error, bool isInteractive = false)
{
    private readonly GuardedWriter output = new(output), error = new(error);
    private CancellationTokenSource? stop;
    private long firstRequest;

    public TextWriter Error => error;

    /// <summary>Whether the error stream is a screen.</summary>
    public bool IsInteractive => isInteractive;

    /// <summary>Whether the output is a screen.</summary>
    public bool PrintsToScreen { get; init; }

    /// <summary>Whether the stop came from the terminal's closing, and not from the user's wish.</summary>
    public bool HasHungUp { get; private set; }

    /// <summary>Why printed results were lost. A closed screen, like a closed pipe, only means that nobody reads them.</summary>
    public string? OutputFailure => PrintsToScreen ? null : output.Failure?.GetBaseException().Message;

    public void Print(string line = "") => output.WriteLine(InertText.Of(line));

    /// <summary>The first row is the header.</summary>
    public void Print(List<string[]> table) => Print(TextTable.Lines(table));

    public void Print(IEnumerable<string> lines)
    {
        foreach (string line in lines)
            Print(line);
    }

    public void Flush() => output.Flush();

    public void Warn(string message) => Tell($"warning: {message}");

    public void Fail(string message) => Tell($"error: {message}");

    public void Tell(string message)
    {
        lock (error)
        {
            output.Flush();
            error.WriteLine(InertText.Of(message));
        }
    }

    /// <summary>From now on a signal cancels this token instead of ending the process.</summary>
    public CancellationToken CatchSignals() => (stop ??= new CancellationTokenSource()).Token;

    /// <summary>Returns whether the process should live on. A launcher may pass one Ctrl-C on twice; a later one ends it.</summary>
    public bool RequestStop()
    {
        if (stop is null)
            return false;
        Interlocked.CompareExchange(ref firstRequest, Stopwatch.GetTimestamp(), 0);
        stop.Cancel();
        return Stopwatch.GetElapsedTime(firstRequest) < TimeSpan.FromSeconds(2);
    }

    /// <summary>Returns whether the process should live on. The shell and the kernel each send a hang-up, and none means haste.</summary>
    public bool HangUp()
    {
        if (stop is null)
            return false;
        HasHungUp |= !stop.IsCancellationRequested;
        stop.Cancel();
        return true;
    }
}
