using GpuBalancer.Devices;
using GpuBalancer.Formats;
using GpuBalancer.Lines;
using GpuBalancer.Pareto;
using GpuBalancer.Search;

namespace GpuBalancer;

/// <summary>Balances a line.</summary>
public static class Solver
{
    /// <summary>A front with more tasks than this, over all its lines, keeps its genes instead of its stations.</summary>
    private const int MostTasksKept = 100_000;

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
        settings.RejectUnknown(options.Algorithm, InstanceSettings.Describe(instance.Given));

        System.Collections.Concurrent.ConcurrentQueue<string> warnings = [];
        WarmStart start = new(instance, options.Start, warnings.Enqueue);
        using Engine engine = createEngine(warnings.Enqueue);
        ProgressLog log = new(budget, progress);
        Func<Result> soFar = Finish;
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
            failure.PartialResult = Finish();
            throw;
        }

        options.Checkpoints?.Observe(budget, search.Archive, isOver: true);
        return search.Archive.Count + start.Lines.Count > 0 ? Finish() : throw NoLine(instance, budget);

        Result Finish()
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
            IEnumerable<(long[], Solution)> found =
                Recompute(instance, search, engine, run.Proven).Select((line, member) => (search.Archive.Points[member].ToArray(), line));
            List<Solution> lines = [.. start.Merge(found, line => instance.ToSolution(line, isProven: run.Proven))];
            return new Result(instance, lines, run, search.Bounds is long[] bounds
                ? [.. instance.ToUnits(bounds).Select(Snapped)]
                : null)
            {
                ScaledBounds = search.Bounds,
                Start = start.Stations,
            };

            // Disassembly bounds come from rounded times, and can differ in a last digit from the line that meets them.
            double Snapped(double bound, int objective) => lines.Min(line => line.Objectives[objective]) is double best
                && Math.Abs(best - bound) < 1e-5 * best && run.Proven ? best : bound;
        }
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

    private static Solution[] Recompute(Instance instance, ISearch search, Engine engine, bool isProven)
    {
        Archive archive = search.Archive;
        var solutions = new Solution[archive.Count];
        engine.Host.ForEach(solutions.Length, member =>
        {
            LineEvaluation evaluation = Evaluate(member);
            if (evaluation.Faults.Count > 0 || !archive.Points[member].SequenceEqual(evaluation.Objectives))
            {
                string fault = evaluation.Faults.Count > 0 ? evaluation.Faults[0] : "its objectives differ";
                throw new InvalidOperationException($"The plain evaluator rejects a line of the search: {fault}.");
            }

            solutions[member] = instance.ToSolution(
                evaluation, (long)archive.Count * instance.TaskCount > MostTasksKept ? () => Evaluate(member).Stations : null, isProven);
        });
        return solutions;

        LineEvaluation Evaluate(int member) => instance.Evaluate(search.Decode(archive.Genes(member)));
    }
}
