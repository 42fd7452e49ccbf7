using GpuBalancer.Pareto;

namespace GpuBalancer.Search.Auto;

/// <summary>
/// The loop of <c>auto</c>: rounds of jobs that grow with the work done so far. So the first fronts come at once, a long run gets
/// wide beams and slow cooling, and a counted run needs no clock.
/// </summary>
internal sealed class AutoSearch(IRounds rounds, Settings settings) : ISearch
{
    private const int CountedBatch = 8;

    /// <summary>The work of the first jobs, in evaluations, and the most of any job, in steps.</summary>
    private const double LeastEvaluations = 8, MostWork = 4e8;

    /// <summary>
    /// While the work done so far doubles, there are about this many rounds, and this many more jobs for each member of the front.
    /// </summary>
    private const double Rounds = 6, Visits = 60;

    private readonly int batch = settings.Integer("batch", 0, 0, 1 << 16);

    public Archive Archive => rounds.Archive;

    public long[] Bounds => rounds.Bounds;

    public void Run(SearchRun run)
    {
        Budget budget = run.Budget;
        long done = 0, unit = rounds.WorkPerEvaluation;
        rounds.Start(run);
        foreach (Lines.Arrangement line in run.Starts)
            rounds.Offer(line);
        run.Report(Archive, Archive.Count > 0 ? 1 : 0);
        while (!rounds.IsProven && !budget.IsSpent())
        {
            int jobs = batch > 0 ? batch : budget.IsCounted ? CountedBatch
                : Math.Clamp(6 * rounds.Width, CountedBatch, Math.Max(rounds.Width, 256));
            // A large front shares the work among its members, and a round that would outlast the budget is made smaller.
            double work = Math.Min(done / (Rounds * jobs + Visits * Archive.Count), budget.WorkLeft(done, unit) / (2 * jobs));
            if (rounds.Play(
                jobs, Math.Clamp(work, LeastEvaluations * unit, Math.Max(MostWork, LeastEvaluations * unit))) is not long played)
            {
                budget.StoppedBy = budget.InterruptedBy();
                break;
            }

            run.Report(Archive, Math.Max(1, (done + played) / unit - done / unit));
            done += played;
            budget.Iterations++;
        }

        if (rounds.IsProven)
            budget.StoppedBy = "proof";
    }

    public IReadOnlyList<Station> Decode(ReadOnlySpan<ushort> genes) => rounds.Decode(genes);
}
