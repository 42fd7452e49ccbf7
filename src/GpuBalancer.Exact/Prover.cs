using System.Diagnostics;
using System.Globalization;
using Google.OrTools.Sat;
using GpuBalancer.Checking;
using GpuBalancer.Devices;
using GpuBalancer.Exact.Models;
using GpuBalancer.Pareto;
using GpuBalancer.Search;

namespace GpuBalancer.Exact;

/// <summary>Asks CP-SAT for the best solution in a box, within the run's time, and records what it learns.</summary>
internal sealed class Prover : IStopSignal
{
    /// <summary>
    /// These models' linear relaxations are weak, and a front takes many short solves: clause learning alone is about twice as fast.
    /// </summary>
    private const string Tuning =
        "linearization_level:0 cp_model_probing_level:0 symmetry_level:0 max_presolve_iterations:1 catch_sigint_signal:false";

    /// <summary>
    /// In OR-Tools 9.15 an overflow in this step of presolve can certify a wrong optimum (google/or-tools issue 5293). And the usual gap is
    /// compared in floating point, which cannot tell very large objectives apart.
    /// </summary>
    private const string Soundness = "presolve_inclusion_work_limit:0 absolute_gap_limit:0";

    /// <summary>A dive follows the model's own order of choices, and gives up where restrictions keep undoing them.</summary>
    private const string Diving =
        "search_branching:FIXED_SEARCH max_number_of_conflicts:5000 use_sat_inprocessing:false num_workers:1";

    /// <summary>CP-SAT does not look at its limit while it loads a model. A solve that outlasts the run by this is left behind.</summary>
    private const int GraceMilliseconds = 100;

    private readonly long start = Stopwatch.GetTimestamp();
    private readonly Instance instance;
    private readonly ExactOptions options;
    private readonly IProgress<SolveProgress>? progress;
    private readonly CancellationToken cancellation;
    private readonly FrontHistory history;

    public Prover(Instance instance, ExactOptions options, IProgress<SolveProgress>? progress, CancellationToken cancellation)
    {
        if (options.Time <= TimeSpan.Zero)
            throw new InputException("the time limit is not above zero. Give a positive value.");
        if (options.Threads is < 1 or > 1024)
            throw new InputException($"the number of threads is {options.Threads}. Give 1 to 1024.");
        (this.instance, this.options, this.progress, this.cancellation) = (instance, options, progress, cancellation);
        (Knowledge, history) = (new Knowledge(instance.Objectives.Count), new FrontHistory(instance.Objectives.Count));
    }

    public Knowledge Knowledge { get; }

    /// <summary>The result so far, for saving it as the run goes.</summary>
    public Func<Result>? SoFar { get; set; }

    /// <summary>The end of the time limit, which is kept for what follows the solves.</summary>
    public double ReservedSeconds { get; set; }

    /// <summary>Of the whole run's time limit.</summary>
    public double RunSecondsLeft => options.Time is TimeSpan limit ? (limit - Elapsed).TotalSeconds : 1e9;

    public int Threads => options.Threads ?? Environment.ProcessorCount;

    public long Solves { get; private set; }

    public TimeSpan Elapsed => Stopwatch.GetElapsedTime(start);

    /// <summary>Why a box's model was not built.</summary>
    public string? Refusal { get; private set; }

    public string? StoppedBy => cancellation.IsCancellationRequested ? "cancelled" : SecondsLeft < 0.002 ? "time" : null;

    public bool IsStopped => StoppedBy is not null || Refusal is not null;

    /// <summary>The objective to minimise while the others are limited. A count has few values, which suits a limit.</summary>
    public int MainObjective => instance.Objectives switch { ["stations", "sides", _, ..] => 2, ["stations", _, ..] => 1, _ => 0 };

    bool IStopSignal.IsRaised => StoppedBy is not null;

    private double SecondsLeft => RunSecondsLeft - ReservedSeconds;

    public static void RequireNativeLibrary()
    {
        try
        {
            new SolveWrapper().Dispose();
        }
        catch (Exception error) when (error is TypeInitializationException or DllNotFoundException or BadImageFormatException)
        {
            throw new DeviceException(
                "the native library of OR-Tools cannot be loaded. It runs on Linux with glibc and on macOS (x64, Arm64), and on "
                    + "Windows x64 with the Visual C++ runtime. Install GpuBalancer again, or use solve, which does not need it.", error);
        }
    }

    /// <summary>Lowers one objective within a box. Returns whether its least value there, or that it is empty, is proven.</summary>
    /// <param name="objective">What to minimise.</param>
    /// <param name="box">The limits.</param>
    /// <param name="waiting">How many solves are still to come, this one included. They share the time and the threads.</param>
    public bool Minimise(int objective, Box box, int waiting = 1)
    {
        foreach (Evaluation known in Knowledge.Solutions.Where(solution => box.Holds(solution.Objectives))
            .OrderBy(solution => solution.Objectives[objective]).Take(1))
        {
            box = box.Below(objective, known.Objectives[objective]);
        }

        if (Knowledge.IsEmpty(box))
            return true;

        (CpSolverStatus status, double bound) = Solve(box, model => model.Objectives[objective], waiting);
        if (status is CpSolverStatus.Optimal or CpSolverStatus.Feasible || (status == CpSolverStatus.Unknown && bound is > 0 and < 1e15))
            Knowledge.AddEmpty(box.Below(objective, (long)Math.Ceiling(bound * (1 - 1e-15) - 1e-6)));

        // The bound is a floating-point number, so for a very large optimum it leaves a last gap to close.
        return status == CpSolverStatus.Infeasible || (status == CpSolverStatus.Optimal && Minimise(objective, box, waiting));
    }

    /// <summary>One solve. The solution that it finds, or the proof that the box has none, goes into the knowledge.</summary>
    public (CpSolverStatus Status, double Bound) Solve(Box box, Func<LineModel, LinearExpr> goal, int waiting = 1) =>
        Solve(box, model => model.Sat.Minimize(goal(model)), waiting, $"num_workers:{Math.Max(1, Threads / waiting)}");

    /// <summary>Looks for any solution in a box, by filling one station after the other.</summary>
    public void Dive(Box box) => Solve(box, model => model.Assignment.FillInOrder(), waiting: 1, Diving);

    private (CpSolverStatus Status, double Bound) Solve(Box box, Action<LineModel> aim, int waiting, string search)
    {
        if (IsStopped || Build(box, aim) is not LineModel model)
            return (CpSolverStatus.Unknown, 0);
        if (Knowledge.Solutions.MinBy(solution => Excess(solution, box)) is Evaluation nearest)
            model.Assignment.Hint(nearest.Stations);

        // One hard box must not take all of a limited time from the others.
        double seconds = Math.Max(SecondsLeft / Math.Clamp(waiting / Threads, 1, 4), 0.001);
        CpSolver solver = new()
        {
            StringParameters = string.Create(CultureInfo.InvariantCulture,
                $"max_time_in_seconds:{seconds:F4} random_seed:{options.Seed & int.MaxValue} {search} {Tuning} {Soundness}"),
        };

        if (Run(solver, model) is not CpSolverStatus status)
            return (CpSolverStatus.Unknown, 0);

        using CpSolver finished = solver;
        if (status == CpSolverStatus.ModelInvalid)
        {
            throw new InputException($"{instance.Name}: the numbers are too large for CP-SAT "
                + $"({solver.Response?.SolutionInfo.Split('\n')[0]}). Use a larger unit or fewer decimals.");
        }

        if (status == CpSolverStatus.Infeasible)
            Knowledge.AddEmpty(box);
        else if (status != CpSolverStatus.Unknown)
            Knowledge.Add(Recompute(model.Read(solver), box));
        Report(solves: 1);
        return (status, solver.BestObjectiveBound);
    }

    private static double Excess(Evaluation solution, Box box) =>
        solution.Objectives.Select((value, objective) => Math.Max(0, value - box[objective]) / (value + 1.0)).Sum();

    private LineModel? Build(Box box, Action<LineModel> aim)
    {
        try
        {
            LineModel model = ModelCatalog.Build(instance, box, this);
            aim(model);
            return model;
        }
        catch (OperationCanceledException)
        {
            return null;
        }
        catch (InputException tooLarge)
        {
            Refusal = tooLarge.Message;
            return null;
        }
    }

    private Evaluation Recompute(IReadOnlyList<Station> stations, Box box)
    {
        Evaluation solution = instance.Evaluate(stations);
        return (solution.Faults.Count == 0 || instance.Product?.Scale.Slack > 0) && box.Holds(solution.Objectives)
            ? solution
            : throw new InvalidOperationException(
                "The plain evaluator rejects a solution of the model: "
                + $"{(solution.Faults.Count > 0 ? solution.Faults[0] : "its objectives differ")}.");
    }

    /// <summary>Null if the solve was left behind. It then ends by itself, and disposes of its solver.</summary>
    private CpSolverStatus? Run(CpSolver solver, LineModel model)
    {
        Task<CpSolverStatus> solving = Task.Factory.StartNew(() => solver.Solve(model.Sat), CancellationToken.None,
            TaskCreationOptions.LongRunning, TaskScheduler.Default);

        // Polled, because a stop that is requested just before the solve begins is lost.
        for (bool wasStopped = false; Task.WaitAny([solving], GraceMilliseconds) < 0; wasStopped = StoppedBy is not null)
        {
            if (StoppedBy is not null)
                solver.StopSearch();
            Report(solves: 0);
            if (wasStopped)
            {
                solving.ContinueWith(_ => solver.Dispose(), TaskScheduler.Default);
                return null;
            }
        }

        return solving.GetAwaiter().GetResult();
    }

    public Func<IReadOnlyList<SolveProgress>> HistoryUntilNow()
    {
        lock (history)
            return history.Until(new SolveProgress(Elapsed, Solves, Knowledge.Solutions.Count), Front(), Bounds());
    }

    /// <summary>The points of the solutions that truly fit, as <see cref="FrontHistory"/> takes them.</summary>
    private double[] Front() =>
    [
        .. Fronts.Sorted(Knowledge.Solutions.Where(solution => solution.Faults.Count == 0)
            .Select(solution => solution.Reported ?? instance.ToUnits(solution.Objectives))).SelectMany(point => point),
    ];

    /// <summary>Those of a rounded model do not hold for the line as they are.</summary>
    private double[]? Bounds() => instance.RoundsObjectives || instance.Product is not null ? null
        : instance.ToUnits([.. instance.Objectives.Select((_, objective) => Knowledge.Bound(objective))]);

    private void Report(int solves)
    {
        lock (history)
        {
            SolveProgress now = new(Elapsed, Solves += solves, Knowledge.Solutions.Count);
            if (history.IsDue(now.Elapsed))
                history.Add(now, Front(), Bounds());
            progress?.Report(history.Rated(now, Front(), Bounds()));
            if (now.FrontSize > 0 && SoFar is not null)
                options.Autosave?.Consider(now.Elapsed, options.Time, SoFar);
        }
    }
}
