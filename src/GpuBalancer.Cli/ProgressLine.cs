using System.Runtime.CompilerServices;
using Spectre.Console;

namespace GpuBalancer.Cli;

/// <summary>Shows a search's progress: one live line on a screen, and plain lines at growing intervals in a log.</summary>
internal sealed class ProgressLine(Action<SolveProgress> show) : IProgress<SolveProgress>
{
    public static Result Watch(Terminal terminal, bool isQuiet, Func<SolveProgress, string> describe, Func<IProgress<SolveProgress>?, Result> search)
    {
        if (isQuiet)
            return search(null);
        if (terminal.IsInteractive)
            return WatchLive(terminal, describe, search);
        TimeSpan next = TimeSpan.FromSeconds(0.5);
        return search(new ProgressLine(progress =>
        {
            if (progress.Elapsed < next)
                return;
            terminal.Tell(describe(progress));
            next *= 2;
        }));
    }

    public void Report(SolveProgress value) => show(value);

    // Not inlined, so that a run without a screen never loads Spectre.Console.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Result WatchLive(Terminal terminal, Func<SolveProgress, string> describe, Func<IProgress<SolveProgress>, Result> search)
    {
        IAnsiConsole console = AnsiConsole.Create(new AnsiConsoleSettings
        {
            // Left to itself it judges by standard output, which may be a pipe.
            Out = new AnsiConsoleOutput(terminal.Error),
            Ansi = AnsiSupport.Yes,
            Interactive = InteractionSupport.Yes,
        });
        return console.Status().Start("starting", status => search(new ProgressLine(progress => status.Status = describe(progress))));
    }
}
