using GpuBalancer.Exact.Methods;
using GpuBalancer.Exact.Models;
using GpuBalancer.Formats;
using GpuBalancer.Search;

namespace GpuBalancer.Exact;

/// <summary>Proves the front of a small line with CP-SAT.</summary>
public static class ExactSolver
{
    /// <summary>By name, from the settings and the number of objectives.</summary>
    private static readonly Dictionary<string, Func<Settings, int, IMethod>> Catalog = new()
    {
        ["augmecon"] = (_, _) => new Augmecon(),
        ["weighted"] = WeightSweep.Weighted,
        ["lp-metric"] = WeightSweep.LpMetric,
    };

    internal static IReadOnlyCollection<string> Methods => Catalog.Keys;

    /// <summary>Runs until the method has finished or time is up. Cancellation does not throw: it returns the front so far.</summary>
    /// <exception cref="InputException">An option or setting is not valid, or the model is too large to build.</exception>
    /// <exception cref="InfeasibleException">No feasible line exists, or none was found in time.</exception>
    /// <exception cref="DeviceException">The solver's native library cannot be loaded.</exception>
    public static Result Solve(
        Instance instance, ExactOptions? options = null, IProgress<SolveProgress>? progress = null,
        CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(instance);
        options ??= new ExactOptions();
        (Settings settings, IMethod method, HeadStart headStart) = Configure(instance, options);
        Prover prover = new(instance, options, progress, cancellation);
        instance.RequireFeasible();
        ModelCatalog.RequireBuildable(instance);
        Prover.RequireNativeLibrary();

        headStart.Supply(prover.Knowledge, instance, options, cancellation);
        prover.SoFar = () => Report(instance, options, settings, prover, new Augmecon(), isFinished: false);
        bool isFinished = method.Run(prover);
        return Report(instance, options, settings, prover, method, isFinished);
    }

    /// <summary>Reads the method and its settings, and rejects what is unknown.</summary>
    internal static (Settings, IMethod, HeadStart) Configure(Instance instance, ExactOptions options)
    {
        Settings settings = new(options.Settings);
        IMethod method = Catalog.GetValueOrDefault(options.Method)?.Invoke(settings, instance.Objectives.Count)
            ?? throw new InputException(
                $"there is no method '{options.Method}'. Use {string.Join(", ", Methods.SkipLast(1))} or {Methods.Last()}.");
        HeadStart headStart = new(settings);
        settings.RejectUnknown(options.Method, InstanceSettings.Describe(instance.Given));
        return (settings, method, headStart);
    }

    private static Result Report(Instance instance, ExactOptions options, Settings settings, Prover prover, IMethod method, bool isFinished)
    {
        Knowledge knowledge = prover.Knowledge;
        List<LineEvaluation> lines = [.. method.Chosen(knowledge).OrderBy(line => line.Objectives, Knowledge.Lexicographic)];
        if (lines.Count == 0)
        {
            throw new InfeasibleException(isFinished
                ? $"{instance.Name}: no feasible line exists: CP-SAT has proved it. Allow more stations, robots or workers, "
                    + $"or a longer cycle time{(instance.Restrictions.IsEmpty ? "" : ", or remove a restriction")}."
                : $"{instance.Name}: no feasible line was found before the run was stopped. Allow more time, or use solve.");
        }

        string? rounding = ModelCatalog.Rounding(instance);
        Solution[] solutions =
            [.. lines.Select(line => instance.ToSolution(line, isProven: rounding is null && knowledge.IsProven(line.Objectives)))];
        RunSummary run = new()
        {
            Algorithm = options.Method,
            Settings = settings.Used,
            Seed = options.Seed,
            Device = "host",
            Threads = prover.Threads,
            Evaluations = prover.Solves,
            Iterations = prover.Solves,
            Elapsed = prover.Elapsed,
            StoppedBy = isFinished
                ? (rounding is null ? "proof" : "rounded_proof")
                : prover.StoppedBy ?? (prover.Refusal is null ? "running" : "model_size"),
            Warnings = [.. new[] { method.Caveat, rounding, prover.Refusal }.OfType<string>()],
            History = [.. prover.History],
            IsExact = true,
        };

        // A bound that a line meets is shown as that line's value, which may come from unrounded times.
        long[] bounds = [.. instance.Objectives.Select((_, objective) => knowledge.Bound(objective))];
        return new Result(instance, solutions, run, [.. instance.ToUnits(bounds).Select((bound, objective) =>
            lines.FindIndex(line => line.Objectives[objective] == bounds[objective]) is >= 0 and int met
                ? solutions[met].Objectives[objective]
                : bound)]);
    }
}
