using System.Diagnostics;

namespace GpuBalancer.Devices;

/// <summary>
/// Hands batches to the card whose turn it is, and never depends on its answer: when that is overdue the host starts the same batch, and
/// whichever ends first counts.
/// </summary>
internal sealed class CardRunner(Engine engine, Dispatcher dispatcher, IKernelRunner host, RowShape shape)
{
    /// <summary>Screening has no deadline to keep, and its first batch compiles kernels.</summary>
    private static readonly TimeSpan ScreeningPatience = TimeSpan.FromSeconds(1);

    private TimeSpan patience = engine.Patience;

    /// <summary>The card that computed the last batch, or null if the host did.</summary>
    public Card? AnsweredBy { get; private set; }

    public bool Run(ReadOnlySpan<ushort> inputs, Span<int> outputs, IStopSignal? stop)
    {
        AnsweredBy = null;
        if (dispatcher.Turn is not { Card.IsClosed: false } kernel)
            return RunOnHost(inputs, outputs, stop);

        Task<ReadOnlyMemory<int>> answer = kernel.Start(inputs, outputs.Length);
        if (!DriverThread.Await(answer, dispatcher.Insists ? engine.AnswerLimit : patience, stop))
        {
            if (stop?.IsRaised == true || dispatcher.Insists)
                return Abandon(kernel, inputs, outputs, stop);

            long start = Stopwatch.GetTimestamp();
            bool isComplete = RunOnHost(inputs, outputs, new StopWhen(() => answer.IsCompleted || stop?.IsRaised == true));
            if (isComplete || !answer.IsCompleted)
            {
                kernel.Recall();
                dispatcher.ReportLate();
                return isComplete;
            }

            // The host is now known to need this long, so it need not start as early next time.
            TimeSpan inVain = Stopwatch.GetElapsedTime(start);
            patience = inVain > patience ? inVain : patience;
        }

        if (answer.Exception is Exception failure)
        {
            engine.GiveUp(kernel.Card, failure);
            return RunOnHost(inputs, outputs, stop);
        }

        answer.Result.Span.CopyTo(outputs);
        AnsweredBy = kernel.Card;
        return true;
    }

    /// <summary>False if no card did it; the screen must then be dropped. A failure of the screening itself is thrown.</summary>
    public bool TryScreen(ReadOnlySpan<ushort> inputs, IScreen screen)
    {
        dispatcher.Choose();
        if (dispatcher.Trusted is not { CanScreen: true } kernel)
            return false;
        Task screened = kernel.StartScreening(inputs, screen);
        if (!DriverThread.Await(screened, dispatcher.Insists ? engine.AnswerLimit : ScreeningPatience))
        {
            if (dispatcher.Insists)
                engine.GiveUp(kernel.Card, engine.NoAnswer());
            dispatcher.ReportLate();
            return false;
        }

        screened.GetAwaiter().GetResult();
        engine.Ledger.Credit(kernel.Card.Name, inputs.Length / shape.Input);
        dispatcher.StartClock();
        return true;
    }

    /// <summary>In slices, since the batch may have been sized for a card, and a kernel of one step never looks at the signal.</summary>
    public bool RunOnHost(ReadOnlySpan<ushort> inputs, Span<int> outputs, IStopSignal? stop)
    {
        int rows = inputs.Length / shape.Input;
        for (int first = 0, count; first < rows; first += count)
        {
            count = Math.Min(rows - first, engine.Host.SliceRows);
            if ((first > 0 && stop?.IsRaised == true) || !host.Run(
                inputs.Slice(first * shape.Input, count * shape.Input), outputs.Slice(first * shape.Output, count * shape.Output), stop))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>The host still tries the batch, so that a run that is stopped at its first one has something to report.</summary>
    private bool Abandon(CardKernel kernel, ReadOnlySpan<ushort> inputs, Span<int> outputs, IStopSignal? stop)
    {
        kernel.Recall();
        if (stop?.IsRaised != true)
            engine.GiveUp(kernel.Card, engine.NoAnswer());
        return RunOnHost(inputs, outputs, stop);
    }
}
