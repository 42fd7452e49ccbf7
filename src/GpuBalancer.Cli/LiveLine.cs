using System.Runtime.CompilerServices;
using Spectre.Console;

namespace GpuBalancer.Cli;

/// <summary>One line on a screen that is rewritten in place. It appears after a moment, so a short run does not pay for it.</summary>
internal sealed class LiveLine : IDisposable
{
    private static readonly TimeSpan Delay = TimeSpan.FromMilliseconds(300), Interval = TimeSpan.FromMilliseconds(100);

    private readonly ManualResetEventSlim ended = new();
    private readonly Task shown;
    private volatile string text = "starting";

    public LiveLine(TextWriter screen) => shown = Task.Factory.StartNew(
        () =>
        {
            if (!ended.Wait(Delay))
                Show(screen);
        },
        CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    public string Text
    {
        get => text;
        set => text = value;
    }

    /// <summary>Returns when the line is wiped.</summary>
    public void Dispose()
    {
        ended.Set();
        shown.GetAwaiter().GetResult();
        ended.Dispose();
    }

    // Not inlined, so that Spectre.Console is loaded only now.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Show(TextWriter screen)
    {
        IAnsiConsole console = AnsiConsole.Create(new AnsiConsoleSettings
        {
            // Left to itself it judges by standard output, which may be a pipe.
            Out = new AnsiConsoleOutput(screen),
            Ansi = AnsiSupport.Yes,
            Interactive = InteractionSupport.Yes,
        });
        console.Status().Start(Text, status =>
        {
            while (!ended.Wait(Interval))
                status.Status = Text;
        });
    }
}
