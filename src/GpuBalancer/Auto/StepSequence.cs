using GpuBalancer.Model;

namespace GpuBalancer.Auto;

/// <summary>The steps that suit one line, and the rounds that they play on its front.</summary>
internal sealed class StepSequence(SearchState state, Schedule schedule)
{
    private IStep[] steps = [];
    private IExactSearch? exact;
    private IEnumerator<long>? exactSlices;
    private double exactAllowance;
    private int rounds;

    public SearchState State => state;

    public int Width => steps.Max(step => step.Width);

    /// <summary>Those that may run between the rounds.</summary>
    public Step<IExactSearch?>[] ExactSearches { get; init; } = [];

    /// <summary>What an exact search has offered. The front compares rounded objectives, and so may lack some.</summary>
    public List<Balance> ExactSolutions { get; } = [];

    public bool IsProven => exact?.IsComplete == true || state.Front.IsProven;

    /// <summary>Makes the first solutions, and only then loads the kernels.</summary>
    public void Start(Step<long[]>[] bounds, Step<IEnumerable<Balance>>[] constructions, Step<IStep>[] improvements)
    {
        SolutionFront front = state.Front;
        foreach (long[] values in Suiting(bounds))
            front.RaiseBounds(values);
        foreach (Balance solution in Suiting(constructions).SelectMany(solutions => solutions))
        {
            front.Offer(front.Scored(solution));
            if (front.Count + front.Infeasible.Count > 0 && state.Budget.IsOverdue)
                break;
        }

        steps = [.. Suiting(improvements)];
    }

    /// <summary>Plays a round of jobs of about this much work each. Returns the work done, or null if the budget cut it short.</summary>
    public long? Play(int count, double work)
    {
        Job shared = new(state);
        Effort effort = shared.Draw(schedule.Efforts);
        if (Array.Exists(steps, step => step.NeedsHost(effort)))
            (count, work) = state.Sizer.KeepOnHost();
        Round round = new([.. Enumerable.Range(0, count).Select(_ => new Job(state, shared))], effort, work);
        foreach (IStep step in steps)
        {
            if (!step.Run(round))
                return null;
            foreach (Job job in round.Jobs)
            {
                foreach (Balance solution in job.Found)
                    job.Reward += state.Front.Offer(solution);
                job.Found.Clear();
            }
        }

        Array.ForEach(round.Jobs, job => job.AssignCredit(work));
        long done = round.Jobs.Sum(job => job.Work);
        return done + Prove(done * schedule.ExactShare);
    }

    private IEnumerable<T> Suiting<T>(Step<T>[] catalog) =>
        catalog.Where(step => step.Suits(state.Instance.Features)).Select(step => step.Create(state));

    private long Prove(double allowance)
    {
        if (++rounds == schedule.FirstExactRound)
            exactSlices = (exact = Suiting(ExactSearches).FirstOrDefault(search => search is not null))?.Run(OfferExact).GetEnumerator();
        long done = 0;
        for (exactAllowance += allowance; exactSlices is not null && done < exactAllowance && !state.Budget.IsRaised;)
        {
            // One that has given up is let go, with its memory.
            if (exactSlices.MoveNext())
                done += exactSlices.Current;
            else
                (exactSlices, exact) = (null, exact!.IsComplete ? exact : null);
        }

        exactAllowance -= done;
        if (exact?.IsComplete == true && state.Front is { Count: > 0 } front)
            front.RaiseBounds([.. front.Bounds.Select((_, objective) => front.Members.Min(member => member.Objectives[objective]))]);
        return done;
    }

    private void OfferExact(Balance solution)
    {
        state.Front.Offer(solution = state.Front.Scored(solution));
        if (state.Instance.RoundsObjectives)
            ExactSolutions.Add(solution);
    }
}
