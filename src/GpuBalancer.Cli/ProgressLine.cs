using System.Runtime.CompilerServices;
using Spectre.Console;

namespace GpuBalancer.Cli;

/// <summary>Shows progress: one live line on a screen, and plain lines at growing intervals in a log.</summary>
internal sealed class ProgressLine(Action<SolveProgress> show) : IProgress<SolveProgress>
{
    private static readonly TimeSpan LongestSilence = TimeSpan.FromMinutes(5);

    public static Result Watch(Terminal terminal, bool isQuiet, Func<SolveProgress, string> describe,
        Func<IProgress<SolveProgress>?, Result> search) => Watch(terminal, isQuiet,
            show => search(show is null ? null : new ProgressLine(progress => show(progress.Elapsed, describe(progress)))));

    /// <summary>The work is given a way to show its time so far and a line about it; or null, if nobody wants to know.</summary>
    public static T Watch<T>(Terminal terminal, bool isQuiet, Func<Action<TimeSpan, string>?, T> work)
    {
        if (isQuiet)
            return work(null);
        if (terminal.IsInteractive)
            return WatchLive(terminal, work);
        TimeSpan next = TimeSpan.FromSeconds(0.5);
        return work((elapsed, line) =>
        {
            if (elapsed < next)
                return;
            terminal.Tell(line);
            next = elapsed + (elapsed < LongestSilence ? elapsed : LongestSilence);
        });
    }

    public void Report(SolveProgress value) => show(value);

    // Not inlined, so that a run without a screen never loads Spectre.Console.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static T WatchLive<T>(Terminal terminal, Func<Action<TimeSpan, string>?, T> work)
    {
        IAnsiConsole console = AnsiConsole.Create(new AnsiConsoleSettings
        {
            // Left to itself it judges by standard output, which may be a pipe.
            Out = new AnsiConsoleOutput(terminal.Error),
            Ansi = AnsiSupport.Yes,
            Interactive = InteractionSupport.Yes,
        });
        return console.Status().Start("starting", status => work((_, line) => status.Status = line));
    }
}
