namespace GpuBalancer.Devices;

/// <summary>Runs a workload on the host or, where the engine has one to offer, on a card or in a shared batch; and audits those.</summary>
internal sealed class GuardedRunner : IKernelRunner
{
    /// <summary>One row of every so many batches is computed again on the host.</summary>
    private const int AuditInterval = 16;

    /// <summary>Fewer rows at a time would not pay for a launch.</summary>
    private const int LeastCardSlice = 4096;

    private readonly Engine engine;
    private readonly IWorkload workload;
    private readonly LoadOptions options;
    private readonly IKernelRunner host;
    private readonly CardRunner? cards;
    private readonly int[] audited;
    private LockStep.Seat? seat;
    private int batches;

    public GuardedRunner(Engine engine, IWorkload workload, LoadOptions options)
    {
        (this.engine, this.workload, this.options) = (engine, workload, options);
        host = workload.LoadOn(engine.Host);
        audited = new int[workload.Shape.Output];
        seat = engine.Group?.Join(workload, options with { QueuesForCards = false });
        bool insists = engine.Insists && !options.IsTimed;
        if (engine.MayHaveCards && options.SuitsCards)
        {
            Dispatcher = new Dispatcher(engine, workload, insists);
            cards = new CardRunner(engine, Dispatcher, host, workload.Shape);
        }
    }

    /// <summary>Null if no card will ever run the workload.</summary>
    public Dispatcher? Dispatcher { get; }

    /// <summary>How many rows keep the present device busy.</summary>
    public int Width => Dispatcher?.Turn?.Card.Width ?? engine.Host.Width;

    /// <summary>The most rows that a caller should hand in between two looks at the clock.</summary>
    public int SliceRows => Dispatcher?.Turn is null ? engine.Host.SliceRows : Math.Max(LeastCardSlice, 2 * Width);

    /// <summary>The device that the last batch's outputs came from.</summary>
    public string ComputedBy { get; private set; } = HostDevice.DeviceName;

    public bool UsedDevice => ComputedBy != HostDevice.DeviceName;

    /// <summary>The cards that have passed their self-test by now.</summary>
    public IEnumerable<IBatchQueue> Queues()
    {
        engine.ThrowIfFailed();
        Dispatcher?.Admit();
        return Dispatcher?.Helpers ?? engine.ModelledCards?.Invoke(workload) ?? [];
    }

    public bool Run(ReadOnlySpan<ushort> inputs, Span<int> outputs, IStopSignal? stop = null) => Run(inputs, outputs, work: null, stop);

    /// <summary>For rows that are not all of equal work.</summary>
    public bool Run(ReadOnlySpan<ushort> inputs, Span<int> outputs, double? work, IStopSignal? stop)
    {
        ComputedBy = HostDevice.DeviceName;
        if (inputs.IsEmpty)
            return true;
        if (seat is null && cards is null)
            return host.Run(inputs, outputs, stop);

        int rows = inputs.Length / workload.Shape.Input;
        if (!(seat is null ? RunWithCards(inputs, outputs, stop) : RunShared(seat, inputs, outputs)))
            return false;
        if (UsedDevice && ++batches % AuditInterval == 0 && !Audit(inputs, outputs, batches / AuditInterval % rows, stop))
            return false;
        if (options.SuitsCards)
            engine.Ledger.Credit(ComputedBy, work ?? rows);
        Dispatcher?.EndRound(work ?? rows);
        return true;
    }

    /// <summary>Runs a batch of any size, so that a card can take over in the middle of it, and never holds a copy of all of it.</summary>
    public bool RunInSlices(ReadOnlySpan<ushort> inputs, Span<int> outputs, IStopSignal? stop = null)
    {
        (int inputLength, int outputLength) = workload.Shape;
        for (int first = 0, count, rows = inputs.Length / inputLength; first < rows; first += count)
        {
            count = cards is null ? rows : Math.Min(rows - first, Math.Max(LeastCardSlice, SliceRows));
            ReadOnlySpan<ushort> slice = inputs.Slice(first * inputLength, count * inputLength);
            if (!Run(slice, outputs.Slice(first * outputLength, count * outputLength), stop))
                return false;
        }

        return true;
    }

    /// <inheritdoc cref="CardRunner.TryScreen"/>
    public bool TryScreen(ReadOnlySpan<ushort> inputs, IScreen screen) => cards?.TryScreen(inputs, screen) == true;

    /// <summary>
    /// Computes a row of the last batch again on the host. If it differs, the device is given up and the batch is redone.
    /// Returns false if <paramref name="stop"/> cut that short; the outputs then mean nothing.
    /// </summary>
    public bool Audit(ReadOnlySpan<ushort> inputs, Span<int> outputs, int row, IStopSignal? stop)
    {
        if (!UsedDevice)
            return true;
        (int inputLength, int outputLength) = workload.Shape;
        if (!host.Run(inputs.Slice(row * inputLength, inputLength), audited, stop))
            return false;
        if (outputs.Slice(row * outputLength, outputLength).SequenceEqual(audited))
            return true;

        InvalidDataException wrong = new("one of its answers differs from the host's");
        string device = ComputedBy;
        (ComputedBy, seat) = (HostDevice.DeviceName, null);
        if (cards is null)
        {
            engine.ReportFailure(device, wrong);
            return host.Run(inputs, outputs, stop);
        }

        engine.GiveUp(cards.AnsweredBy!, wrong);
        return cards.RunOnHost(inputs, outputs, stop);
    }

    public void Dispose() => host.Dispose();

    private bool RunShared(LockStep.Seat shared, ReadOnlySpan<ushort> inputs, Span<int> outputs)
    {
        try
        {
            bool isComplete = shared.Run(inputs, outputs);
            ComputedBy = shared.ComputedBy;
            return isComplete;
        }
        catch (DeviceException failure)
        {
            // Each run attaches its own front to the exception.
            throw new DeviceException(failure.Message, failure.InnerException) { IsMissing = failure.IsMissing };
        }
    }

    private bool RunWithCards(ReadOnlySpan<ushort> inputs, Span<int> outputs, IStopSignal? stop)
    {
        if (!Dispatcher!.HasBegun)
        {
            ushort[] firstRows = inputs[..Math.Min(inputs.Length, SelfTest.MostRows * workload.Shape.Input)].ToArray();
            Dispatcher.Begin(new SelfTest(workload, options.Sample?.Invoke(firstRows) ?? firstRows));
            Dispatcher.StartClock();
        }

        if (options.QueuesForCards)
            return host.Run(inputs, outputs, stop);
        Dispatcher.Choose(stop);
        bool isComplete = cards!.Run(inputs, outputs, stop);
        ComputedBy = cards.AnsweredBy?.Name ?? HostDevice.DeviceName;
        return isComplete;
    }
}
