using System.Runtime.ExceptionServices;
using GpuBalancer.Auto;
using GpuBalancer.Devices;
using GpuBalancer.Experiments.Plans;
using GpuBalancer.Search;

namespace GpuBalancer.Experiments.Runs;

/// <summary>Makes runs on this machine. Each lane is a core or a device, and takes the next runs from one queue.</summary>
internal sealed class LocalExecutor(SweepFolder folder, int? cores, Action<int> finished, Action<string> warn,
    CancellationToken cancellation)
{
    /// <summary>With the papers' populations, this many runs give a GPU a few thousand rows.</summary>
    private const int DefaultLockStep = 128;

    /// <summary>After so many the disk is taken to be full, and further runs would be made for nothing.</summary>
    private const int MostFailedWrites = 5;

    private readonly Study study = folder.Study;
    private readonly Queue<int> queue = [];
    private (int Index, Instance? Instance) loaded = (-1, null);
    private ExceptionDispatchInfo? failure;

    /// <summary>
    /// Each lane's device, and whether its failure is an error. A GPU that <c>auto</c> found may be given up for the host.
    /// </summary>
    public static List<(string Device, bool IsNamed)> Lanes(Study study, Conduct conduct, int? cores, CancellationToken stop = default)
    {
        List<(string Device, bool IsNamed)> devices =
            [.. conduct.Devices.SelectMany(device => device != DeviceCatalog.Auto ? [(device, true)]
                : DeviceCatalog.MayHaveGpu()
                    ? (DeviceCatalog.Ask(DeviceCatalog.FindGpus, stop) ?? []).Select(gpu => (gpu.Name, false))
                        .DefaultIfEmpty((HostDevice.DeviceName, true))
                : [(HostDevice.DeviceName, true)])];
        int room = Math.Max(1, study.Budget.IsCounted
            ? cores ?? Environment.ProcessorCount
            : Math.Min(cores ?? int.MaxValue, PhysicalCores()) / conduct.Threads);
        if (devices is [(HostDevice.DeviceName, _)] && conduct.LockStep is null or 1)
            return [.. Enumerable.Repeat(devices[0], room)];
        return study.Budget.IsCounted ? devices : [.. devices.Take(room)];
    }

    public void Run(IEnumerable<int> runs)
    {
        foreach (int run in runs)
            queue.Enqueue(run);
        List<(string Device, bool IsNamed)> lanes = Lanes(study, folder.Conduct, cores, cancellation);
        foreach ((string device, _) in lanes.Where(lane => lane is { IsNamed: true, Device: not HostDevice.DeviceName }))
            DeviceCatalog.Ask(() => DeviceCatalog.Named(device), cancellation);
        if (!study.Budget.IsCounted && queue.Count > 0)
            WarmUp(queue.Peek());

        int threads = Math.Max(1, (cores ?? Environment.ProcessorCount) / lanes.Count);
        SideBySide(lanes, lane => Work(lane.Device, lane.IsNamed, threads));
        failure?.Throw();
    }

    /// <summary>Two hardware threads of one core slow each other down.</summary>
    private static int PhysicalCores()
    {
        const string siblings = "/sys/devices/system/cpu/cpu0/topology/thread_siblings_list";
        return Math.Max(
            1, Environment.ProcessorCount / (File.Exists(siblings) && File.ReadAllText(siblings).AsSpan().ContainsAny(',', '-') ? 2 : 1));
    }

    private static Engine Open(string device, bool isNamed, int threads, Action<string> warn) => isNamed
        ? Engine.Create(device, threads, warn)
        : new Engine(threads, () => [DeviceCatalog.Named(device)], named: false, warn);

    private void SideBySide<T>(IEnumerable<T> items, Action<T> action)
    {
        List<Thread> threads = [.. items.Select(item => new Thread(() =>
        {
            try
            {
                action(item);
            }
            catch (Exception error)
            {
                failure ??= ExceptionDispatchInfo.Capture(error);
            }
        }))];
        threads.ForEach(thread => thread.Start());
        threads.ForEach(thread => thread.Join());
    }

    /// <summary>Otherwise the first timed run of each algorithm would pay for compiling it.</summary>
    private void WarmUp(int run)
    {
        Instance instance = folder.Load(study.Locate(run).Instance);
        foreach (Configuration rival in study.Configurations.DistinctBy(configuration => configuration.Rival)
            .Where(rival => !ExactRuns.Has(rival.Algorithm)))
        {
            Estimate.Probe(instance, rival, TimeSpan.FromSeconds(0.2), cancellation);
        }
    }

    private void Work(string device, bool isNamed, int threads)
    {
        int size = study.Budget.IsCounted ? folder.Conduct.LockStep ?? (device == HostDevice.DeviceName ? 1 : DefaultLockStep) : 1;
        while (Take(size) is (Instance instance, List<int> runs))
        {
            if (size == 1)
            {
                Make(runs[0], instance, tell => Open(device, isNamed, study.Budget.IsCounted ? threads : folder.Conduct.Threads, tell));
                continue;
            }

            using Engine engine = Open(device, isNamed, threads, warn);
            LockStep group = new(engine, runs.Count, cancellation);
            SideBySide(runs, run => Make(run, instance, tell => new Engine(1, warn: tell) { Group = group }, group.Leave));
        }
    }

    /// <summary>The next runs, all on one instance.</summary>
    private (Instance, List<int>)? Take(int most)
    {
        lock (queue)
        {
            if (queue.Count == 0 || failure is not null || cancellation.IsCancellationRequested
                || folder.Outputs.FailureCount >= MostFailedWrites)
            {
                return null;
            }

            (int index, List<int> runs) = (study.Locate(queue.Peek()).Instance, []);
            while (runs.Count < most && queue.TryPeek(out int run) && study.Locate(run).Instance == index)
                runs.Add(queue.Dequeue());
            loaded = loaded.Index == index ? loaded : (index, folder.Load(index));
            return (loaded.Instance!, runs);
        }
    }

    private double[] SecondsOfLevels(int run) =>
        Array.ConvertAll(study.Budget.Levels, level => Estimate.Weight(study, run) * level / study.Budget.Levels[^1]);

    private void Make(int run, Instance instance, Func<Action<string>, Engine> createEngine, Action? leave = null)
    {
        SolveOptions options = study.OptionsOf(run);
        // Only stations show levelling, so a sweep that keeps none gives the search all of its budget.
        if (!folder.Conduct.KeepsLines && (options.Algorithm == AlgorithmCatalog.Auto || ExactRuns.Has(options.Algorithm)))
            options = options with { Settings = Leveller.OffByDefault(options.Settings) };
        Checkpoints checkpoints = new(instance, options, study.Budget.Levels);
        (Result? result, string? cause) = (null, null);
        try
        {
            result = ExactRuns.Has(options.Algorithm)
                ? ExactRuns.Solve(instance, options with { Threads = folder.Conduct.Threads }, SecondsOfLevels(run),
                    checkpoints.Snapshots, cancellation)
                : Solver.Solve(instance, options with { Checkpoints = checkpoints }, createEngine, null, cancellation);
        }
        catch (Exception error)
        {
            cause = error.Message.Replace($"{instance.Name}: ", "", StringComparison.Ordinal);
        }
        finally
        {
            leave?.Invoke();
        }

        // A run that was cut short is not the run that the plan asks for.
        if (cancellation.IsCancellationRequested && result?.Run.StoppedBy is null or "cancelled")
            return;
        if (result is not null && folder.Conduct.KeepsLines)
            folder.WriteLines(run, result);
        folder.Write(new RunRecord(folder.Id, run, result?.Run.Device ?? "", result?.Run.StoppedBy ?? "",
            result is null ? [] : [.. checkpoints.Snapshots], cause));
        foreach (string warning in result?.Run.Warnings ?? [])
            warn(warning);
        finished(run);
    }
}
