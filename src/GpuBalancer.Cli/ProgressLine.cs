namespace GpuBalancer.Cli;

/// <summary>Shows progress: one live line on a screen, and plain lines at growing intervals in a log.</summary>
internal sealed class ProgressLine(Action<SolveProgress> show) : IProgress<SolveProgress>
{
    private static readonly TimeSpan LongestSilence = TimeSpan.FromMinutes(5);

    /// <summary>Nothing is shown sooner, so a short run is spared the wording.</summary>
    private static readonly TimeSpan FirstShown = TimeSpan.FromMilliseconds(150);

    public static Result Watch(Terminal terminal, bool isQuiet, Instance instance, Func<IProgress<SolveProgress>?, Result> search) =>
        Watch(terminal, isQuiet, show => search(show is null ? null : new ProgressLine(progress =>
        {
            if (progress.Elapsed >= FirstShown)
                show(progress.Elapsed, ProgressText.Of(instance, progress));
        })));

    /// <summary>The work is given a way to show its time so far and a line about it; or null, if nobody wants to know.</summary>
    public static T Watch<T>(Terminal terminal, bool isQuiet, Func<Action<TimeSpan, string>?, T> work)
    {
        if (isQuiet)
            return work(null);
        if (terminal.IsInteractive)
        {
            using LiveLine live = new(terminal.Error);
            return work((_, line) => live.Text = line);
        }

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
}
