using GpuBalancer.Devices.Host;

namespace GpuBalancer.Devices;

/// <summary>Runs a workload on the best device that has earned trust, and on the host before that and after a failure.</summary>
internal sealed class GuardedRunner : IKernelRunner
{
    /// <summary>One row of every so many batches is computed again on the host.</summary>
    private const int AuditInterval = 16;

    private readonly Engine engine;
    private readonly IWorkload workload;
    private readonly Func<ushort[]>? sample;
    private readonly bool elastic;
    private readonly IKernelRunner host;
    private readonly int[] audited;
    private volatile Choice? choice;
    private int batches;

    public GuardedRunner(Engine engine, IWorkload workload, Func<ushort[]>? sample, bool elastic)
    {
        (this.engine, this.workload, this.sample, this.elastic) = (engine, workload, sample, elastic);
        host = workload.LoadOn(engine.Host);
        audited = new int[workload.Shape.Output];
        choice = engine.Group is LockStep group ? new Choice(engine.Host, group.Join(workload, sample)) : null;
    }

    public Task Trial { get; private set; } = Task.CompletedTask;

    /// <summary>How many rows keep the present device busy.</summary>
    public int Width => (choice?.Device ?? engine.Host).Width;

    /// <summary>The present device's runner, if it can screen.</summary>
    public IScreeningRunner? Screening => choice?.Runner as IScreeningRunner;

    /// <summary>Whether the last batch's outputs came from a device other than the host.</summary>
    public bool UsedDevice { get; private set; }

    public bool Run(ReadOnlySpan<ushort> inputs, Span<int> outputs, IStopSignal? stop = null)
    {
        if (inputs.IsEmpty)
            return true;
        if (batches++ == 0 && engine.HasCandidates)
            BeginTrial(inputs);
        UsedDevice = false;
        if (choice is not Choice chosen)
            return host.Run(inputs, outputs, stop);

        bool complete;
        try
        {
            complete = chosen.Runner.Run(inputs, outputs, stop);
        }
        catch (Exception error)
        {
            GiveUp(error);
            return host.Run(inputs, outputs, stop);
        }

        (UsedDevice, engine.DeviceName) = (true, engine.Group?.Engine.DeviceName ?? chosen.Device.Name);
        if (complete && batches % AuditInterval == 0)
            Audit(inputs, outputs, batches / AuditInterval % (inputs.Length / workload.Shape.Input));
        return complete;
    }

    /// <summary>
    /// Computes a row of the last batch again on the host. If it differs, the device is given up and the batch is redone.
    /// </summary>
    public void Audit(ReadOnlySpan<ushort> inputs, Span<int> outputs, int row)
    {
        if (!UsedDevice)
            return;
        (int inputLength, int outputLength) = workload.Shape;
        host.Run(inputs.Slice(row * inputLength, inputLength), audited);
        if (outputs.Slice(row * outputLength, outputLength).SequenceEqual(audited))
            return;
        GiveUp(new InvalidDataException("one of its answers differs from the host's"));
        host.Run(inputs, outputs);
    }

    public void Dispose()
    {
        Engine.Discard(choice?.Runner);
        choice = null;
        host.Dispose();
    }

    /// <summary>Stops using the device. Throws if it was named.</summary>
    private void GiveUp(Exception cause)
    {
        Choice failed = choice!;
        (choice, UsedDevice) = (null, false);
        Engine.Discard(failed.Runner);
        engine.ReportFailure(engine.Group?.Engine.DeviceName ?? failed.Device.Name, cause);
        engine.DeviceName = HostDevice.DeviceName;
    }

    private void BeginTrial(ReadOnlySpan<ushort> firstBatch)
    {
        DeviceTrial trial = new(workload, sample is null ? firstBatch : sample());
        int rows = firstBatch.Length / workload.Shape.Input;
        if (engine.TriesInBackground)
            Trial = Task.Factory.StartNew(() => Choose(trial, rows), default, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        else
            Choose(trial, rows);
    }

    private void Choose(DeviceTrial trial, int rows)
    {
        double fastest = trial.RunOnHost() / Math.Min(engine.Host.Width, elastic ? int.MaxValue : rows);
        Choice? best = null;
        foreach (IDevice device in engine.Candidates)
        {
            IKernelRunner? runner = null;
            try
            {
                runner = workload.LoadOn(device);
                trial.SelfTest(runner, device.Width);
                double seconds = engine.Measures ? trial.Measure(runner, elastic ? device.Width : Math.Min(rows, 4 * device.Width)) : -1;
                if (seconds < fastest)
                    (fastest, best, runner) = (seconds, new Choice(device, runner), best?.Runner);
            }
            catch (Exception error)
            {
                engine.ReportFailure(device.Name, error);
            }
            finally
            {
                Engine.Discard(runner);
            }
        }

        choice = best;
    }

    private sealed record Choice(IDevice Device, IKernelRunner Runner);
}
