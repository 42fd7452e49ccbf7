using GpuBalancer.Devices.Host;

namespace GpuBalancer.Devices;

/// <summary>The devices of one run: always the host, and either one device that was named or the GPUs that <c>auto</c> may try.</summary>
internal sealed class Engine : IDisposable
{
    public const int MaxThreads = 1024;

    private readonly Lazy<List<IDevice>>? candidates;
    private readonly List<GuardedRunner> runners = [];
    private readonly Action<string> warn;
    private int warned;

    /// <param name="threads">Host threads.</param>
    /// <param name="offers">Finds the devices to try; null for the host alone.</param>
    /// <param name="named">Whether the one offer must be used, so that its failure is an error.</param>
    /// <param name="warn">Told once if a device is given up.</param>
    public Engine(int threads, Func<List<DeviceOffer>>? offers = null, bool named = false, Action<string>? warn = null)
    {
        (Host, IsNamed, this.warn) = (new HostDevice(threads), named, warn ?? (_ => { }));
        (TriesInBackground, Measures) = (!named, !named);
        candidates = offers is null ? null : new Lazy<List<IDevice>>(() => Open(offers));
        if (named)
            DeviceName = Candidates[0].Name;
    }

    public HostDevice Host { get; }

    public bool IsNamed { get; }

    /// <summary>Starting a GPU takes a second or more. Results do not depend on the device, so the host works meanwhile.</summary>
    public bool TriesInBackground { get; init; }

    /// <summary>Whether a device must also be faster than the host to be used.</summary>
    public bool Measures { get; init; }

    /// <summary>Other runs, with which this one shares its batches and their device.</summary>
    public LockStep? Group { get; init; }

    public bool HasCandidates => candidates is not null;

    public List<IDevice> Candidates => candidates?.Value ?? [];

    /// <summary>The device that was last put to work.</summary>
    public string DeviceName { get; set; } = HostDevice.DeviceName;

    public static Engine Create(string device, int? threads, Action<string>? warn = null, bool background = true)
    {
        if (threads is < 1 or > MaxThreads)
            throw new InputException($"the thread count is {threads}. Give 1 to {MaxThreads}.");
        int count = threads ?? Environment.ProcessorCount;
        return device switch
        {
            HostDevice.DeviceName => new Engine(count),
            DeviceCatalog.Auto when !DeviceCatalog.MayHaveGpu() => new Engine(count),
            DeviceCatalog.Auto => new Engine(count, DeviceCatalog.FindGpus, named: false, warn) { TriesInBackground = background },
            _ => new Engine(count, () => [DeviceCatalog.Named(device)], named: true),
        };
    }

    /// <param name="workload">What to run.</param>
    /// <param name="sample">Input rows for the self-test; by default the first batch.</param>
    /// <param name="elastic">Whether the caller will size its batches by <see cref="GuardedRunner.Width"/>.</param>
    public GuardedRunner Load(IWorkload workload, Func<ushort[]>? sample = null, bool elastic = false)
    {
        runners.Add(new GuardedRunner(this, workload, sample, elastic));
        return runners[^1];
    }

    /// <summary>A named device's failure ends the run. Otherwise the user is told once, and the host takes over.</summary>
    public void ReportFailure(string device, Exception cause)
    {
        string message = $"the device '{device}' failed: {cause.GetBaseException().Message.TrimEnd('.')}.";
        if (IsNamed || Group?.Engine.IsNamed == true)
        {
            throw cause as DeviceException
                ?? new DeviceException($"{message} Use --device {HostDevice.DeviceName}, and see 'gpubalancer devices --check'.", cause);
        }

        if (Interlocked.Exchange(ref warned, 1) == 0)
            warn($"{message} The run goes on without it.");
    }

    public void Dispose()
    {
        // A trial may still be compiling. A short run does not wait for it.
        Task trials = Task.WhenAll(runners.ConvertAll(runner => runner.Trial));
        if (trials.IsCompleted)
            Release();
        else
            trials.ContinueWith(_ => Release(), TaskScheduler.Default);
    }

    /// <summary>Disposes something that may belong to a broken device.</summary>
    public static void Discard(IDisposable? resource)
    {
        try
        {
            resource?.Dispose();
        }
        catch (Exception error) when (error is not OperationCanceledException)
        {
            // The device's failure has been reported, and there is nothing left to save on it.
        }
    }

    private void Release()
    {
        runners.ForEach(runner => runner.Dispose());
        if (candidates?.IsValueCreated == true)
            candidates.Value.ForEach(Discard);
        Host.Dispose();
    }

    private List<IDevice> Open(Func<List<DeviceOffer>> offers)
    {
        List<IDevice> devices = [];
        foreach (DeviceOffer offer in offers())
        {
            try
            {
                devices.Add(offer.Open());
            }
            catch (Exception error)
            {
                ReportFailure(offer.Name, error);
            }
        }

        return devices;
    }
}
