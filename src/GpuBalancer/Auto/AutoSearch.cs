using GpuBalancer.Devices;
using GpuBalancer.Model;
using GpuBalancer.Pareto;
using GpuBalancer.Search;

namespace GpuBalancer.Auto;

/// <summary>
/// The driver of <c>auto</c>: rounds of jobs that grow with the work done so far. So the first fronts come at once, a long run gets wide
/// beams and slow cooling, and a counted run needs no clock. Where the steps do not support a line's restrictions, they work on the line
/// without them, and a second sequence repairs their solutions.
/// </summary>
internal sealed class AutoSearch : ISearch
{
    public const string Name = "auto";

    private readonly int batch;
    private readonly Leveller? leveller;

    /// <summary>The same front, unless restrictions are dropped.</summary>
    private readonly SolutionFront front, relaxed;

    private StepSequence? search, repair;

    public AutoSearch(Instance instance, Settings settings)
    {
        (batch, leveller) = (settings.Integer("batch", 0, 0, 1 << 16), Leveller.For(instance, settings));
        Features dropped = StepCatalog.Unsupported(instance.Features);
        Instance easier = dropped == Features.None ? instance : instance.Without(dropped);
        relaxed = easier.IsSingleMannedAssembly ? new SingleMannedFront(easier) : new SolutionFront(easier);
        front = easier == instance ? relaxed : new SolutionFront(instance);
    }

    public Archive Archive => front.Archive;

    /// <summary>Restrictions only take solutions away, so what bounds the relaxation bounds the line.</summary>
    public long[] Bounds => relaxed.Bounds;

    /// <inheritdoc cref="SearchState.FixedValues"/>
    public IReadOnlyDictionary<string, int>? FixedValues { get; init; }

    public IEnumerable<string> UsedParameters => search!.State.UsedParameters.Concat(repair?.State.UsedParameters ?? []);

    /// <summary>For the same reason a front that is as good as the relaxation's proven one is whole, unless rounding may mislead.</summary>
    private bool IsProven => repair is null ? search!.IsProven
        : front.IsProven || (search!.IsProven && !front.Instance.RoundsObjectives
            && relaxed.Members.All(member => Archive.IndexOf(member.Objectives) >= 0));

    /// <summary>
    /// The best solution in the first objective that a short search on the host finds; or null. It serves another search.
    /// </summary>
    public static Balance? Best(Instance instance, SolveOptions limits, Balance? start, CancellationToken cancellation = default)
    {
        using Engine engine = new(limits.Threads ?? 1);
        AutoSearch search = new(instance, new Settings(Leveller.TurnedOff));
        Budget budget = new(limits, instance.TaskCount, cancellation);
        search.Run(new SearchRun(engine, budget, limits.Seed) { Starts = start is null ? [] : [start.Copy(objectives: [])] });
        return search.front.Members.FirstOrDefault();
    }

    public void Run(SearchRun run)
    {
        (Budget budget, RoundSizer sizer) = (run.Budget, new RoundSizer(run.Engine, run.Budget));
        budget.Reserve(leveller?.ReservedSeconds(budget.MaxSeconds) ?? 0);
        StepSequence last = Start(run, sizer);
        run.Report(Archive, Archive.Count > 0 ? 1 : 0);
        for (long done = 0, unit = last.State.WorkPerEvaluation; !IsProven && !budget.IsSpent(); budget.Iterations++)
        {
            (int jobs, double work) = sizer.Begin(new RoundNeeds(unit, last.Width, Archive.Count), batch, done);
            if (Play(jobs, work, budget.Iterations) is not long played)
            {
                budget.StoppedBy = budget.InterruptedBy();
                break;
            }

            sizer.End(played);
            run.Report(Archive, Math.Max(1, (done + played) / unit - done / unit));
            done += played;
        }

        if (IsProven)
            budget.StoppedBy = "proof";
    }

    public IEnumerable<Balance> Solutions(HostDevice host) =>
        repair is null && search?.ExactSolutions is { Count: > 0 } exact ? exact : front.Members;

    public List<Balance> Finish(List<Balance> solutions, SearchRun run) =>
        leveller?.Level(solutions, run.Starts, leveller.LimitAfter(run.Budget), run.Seed, run.Engine.Host) ?? solutions;

    /// <summary>Returns the sequence that works on the user's own line.</summary>
    private StepSequence Start(SearchRun run, RoundSizer sizer)
    {
        // An exact search of a relaxation would raise the bounds to rounded values.
        search = Sequence(relaxed, StepCatalog.ScheduleOf(relaxed.Instance), front == relaxed || !front.Instance.RoundsObjectives);
        search.Start(StepCatalog.Bounds, StepCatalog.Constructions, StepCatalog.Improvements);
        repair = front == relaxed
            ? null
            : Sequence(front, new Schedule(Tuning.RepairEffort, RestrictedAnnealing.WorkPerMove), isExact: false);
        repair?.Start([], StepCatalog.RepairConstructions, StepCatalog.Repairs);
        front.RaiseBounds(Bounds);
        foreach (Balance start in run.Starts)
            front.Offer(front.Scored(start.WithoutSpareStations(front.Instance)));
        return repair ?? search;

        StepSequence Sequence(SolutionFront own, Schedule schedule, bool isExact) => new(
            new SearchState(run, own, sizer)
            {
                Relaxed = own == relaxed ? null : relaxed,
                WorkPerEvaluation = (long)schedule.WorkPerTask * own.Instance.TaskCount,
                FixedValues = FixedValues,
            },
            schedule)
        { ExactSearches = isExact ? StepCatalog.ExactSearches : [] };
    }

    private long? Play(int jobs, double work, long round)
    {
        if (repair is null)
            return search!.Play(jobs, work);
        long? done = search!.IsProven || round % 2 == 1 ? 0 : search.Play(jobs, work);
        front.RaiseBounds(Bounds);
        return done is null ? null : done + repair.Play(jobs, work);
    }
}
