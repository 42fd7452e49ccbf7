using System.Diagnostics;
using System.Globalization;
using System.Text;

namespace GpuBalancer.Cli;

/// <summary>Where a command writes, and how it hears of Ctrl-C. Results go to the output, all else to the error stream.</summary>
internal sealed class Terminal(TextWriter output, TextWriter error, bool isInteractive = false)
{
    private CancellationTokenSource? stop;
    private long firstRequest;

    public TextWriter Error => error;

    /// <summary>Whether the error stream is a screen.</summary>
    public bool IsInteractive => isInteractive;

    /// <summary>Shows control codes instead of letting a file's text steer the screen.</summary>
    public static string Inert(string text)
    {
        StringBuilder shown = new(text.Length);
        foreach (char character in text)
        {
            if (char.IsControl(character) || character is (>= '\u202A' and <= '\u202E') or (>= '\u2066' and <= '\u2069'))
                shown.Append(CultureInfo.InvariantCulture, $"\\u{(int)character:X4}");
            else
                shown.Append(character);
        }

        return shown.ToString();
    }

    public void Print(string line = "") => output.WriteLine(Inert(line));

    public void Flush() => output.Flush();

    public void Warn(string message) => Tell($"warning: {message}");

    public void Fail(string message) => Tell($"error: {message}");

    public void Tell(string message)
    {
        output.Flush();
        error.WriteLine(Inert(message));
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
}
