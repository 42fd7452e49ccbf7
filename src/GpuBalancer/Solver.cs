using GpuBalancer.Devices;
using GpuBalancer.Formats;
using GpuBalancer.Lines;
using GpuBalancer.Pareto;
using GpuBalancer.Search;
using GpuBalancer.Search.Levelling;

namespace GpuBalancer;

/// <summary>Balances a line.</summary>
public static class Solver
{
    /// <summary>Searches until a limit is reached. Cancellation does not throw: it returns the front so far.</summary>
    /// <exception cref="InputException">An option or setting is not valid.</exception>
    /// <exception cref="InfeasibleException">No feasible line exists, or none was found.</exception>
    /// <exception cref="DeviceException">A device that was named is missing, or has failed.</exception>
    public static Result Solve(
        Instance instance, SolveOptions? options = null, IProgress<SolveProgress>? progress = null,
        CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(instance);
        options ??= new SolveOptions();
        return Solve(instance, options, warn => Engine.Create(options.Device, options.Threads, warn), progress, cancellation);
    }

    internal static Result Solve(
        Instance instance, SolveOptions options, Func<Action<string>, Engine> createEngine, IProgress<SolveProgress>? progress,
        CancellationToken cancellation)
    {
        Budget budget = new(options, instance.TaskCount, cancellation);
        Settings settings = new(options.Settings);
        instance.RequireFeasible();
        ISearch search = AlgorithmCatalog.Create(options.Algorithm, instance, settings);
        Leveller? leveller = AlgorithmCatalog.CreateLeveller(options.Algorithm, instance, settings);
        budget.Reserve(leveller?.ReservedSeconds(budget.MaxSeconds) ?? 0);
        settings.RejectUnknown(options.Algorithm, InstanceSettings.Describe(instance.Given));

        System.Collections.Concurrent.ConcurrentQueue<string> warnings = [];
        WarmStart start = new(instance, options.Start, warnings.Enqueue);
        using Engine engine = createEngine(warnings.Enqueue);
        ProgressLog log = new(budget, progress);
        Func<Result> soFar = () => Report(Candidates());
        budget.OnPause = () =>
        {
            options.Checkpoints?.Observe(budget, search.Archive);
            if (search.Archive.Count > 0)
                options.Autosave?.Consider(budget.Elapsed, budget.MaxSeconds < 1e9 ? TimeSpan.FromSeconds(budget.MaxSeconds) : null, soFar);
        };
        try
        {
            search.Run(new SearchRun(engine, budget, options.Seed, log.Observe)
            {
                Starts = start.Lines.Select(line => Arrangement.Of(line.Stations, instance.Graph, instance.CreateStations())),
            });
            engine.Conclude(budget);
        }
        catch (DeviceException failure) when (search.Archive.Count > 0 && !failure.IsMissing)
        {
            budget.StoppedBy = "device_failure";
            failure.PartialResult = soFar();
            throw;
        }

        List<Candidate> found = Candidates();
        if (found.Count == 0)
            throw NoLine(instance, budget);
        Result result = Report(leveller?.Level(found, leveller.LimitAfter(budget, cancellation), options.Seed, engine.Host) ?? found);
        options.Checkpoints?.Finish(result);
        return result;

        List<Candidate> Candidates() => start.Before(FoundBy(search, instance));

        Result Report(List<Candidate> candidates)
        {
            RunSummary run = new()
            {
                Algorithm = options.Algorithm,
                Settings = settings.Used,
                Seed = options.Seed,
                Device = engine.DeviceName,
                Threads = engine.Host.Width,
                Evaluations = budget.Evaluations,
                Iterations = budget.Iterations,
                Elapsed = budget.Elapsed,
                StoppedBy = budget.StoppedBy ?? "running",
                Warnings = [.. warnings],
                History = [.. log.History, new SolveProgress(budget.Elapsed, budget.Evaluations, search.Archive.Count)],
            };
            List<Solution> lines = ReportedFront.Of(instance, candidates, _ => run.Proven, engine.Host);
            return new Result(instance, lines, run, search.Bounds is long[] bounds ? ReportedBounds(bounds) : null)
            {
                ScaledBounds = search.Bounds,
                Start = start.Stations,
            };

            // The search may know its best values only as rounded ones.
            double[] ReportedBounds(long[] scaled) => run.Proven && instance.RoundsObjectives
                ? [.. scaled.Select((_, objective) => lines.Min(line => line.Objectives[objective]))]
                : instance.ToUnits(scaled);
        }
    }

    private static IEnumerable<Candidate> FoundBy(ISearch search, Instance instance)
    {
        if (search.ExactFront is IEnumerable<ushort[]> front)
            return front.Select(genes => Candidate.Of(instance.Evaluate(search.Decode(genes))));
        Archive archive = search.Archive;
        return Enumerable.Range(0, archive.Count)
            .Select(member => new Candidate(archive.Points[member].ToArray(), () => search.Decode(archive.Genes(member))));
    }

    private static InfeasibleException NoLine(Instance instance, Budget budget)
    {
        bool isRestricted = !instance.Restrictions.IsEmpty;
        return new(budget.StoppedBy == "proof"
            ? $"{instance.Name}: no feasible line exists: the tasks cannot be packed into the stations allowed. "
                + $"{(isRestricted ? "Remove a restriction, or allow" : "Allow")} more stations or a longer cycle time."
            : $"{instance.Name}: no feasible line was found in {budget.Evaluations} evaluations. "
                + $"Relax the limits{(isRestricted ? " or the restrictions" : "")}, or search for longer.");
    }
}
