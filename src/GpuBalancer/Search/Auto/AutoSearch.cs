using GpuBalancer.Pareto;

namespace GpuBalancer.Search.Auto;

/// <summary>
/// The loop of <c>auto</c>: rounds of jobs that grow with the work done so far. So the first fronts come at once, a long run gets
/// wide beams and slow cooling, and a counted run needs no clock.
/// </summary>
internal sealed class AutoSearch(IRounds rounds, Settings settings) : ISearch
{
    private readonly int batch = settings.Integer("batch", 0, 0, 1 << 16);

    public Archive Archive => rounds.Archive;

    public long[] Bounds => rounds.Bounds;

    public IEnumerable<ushort[]>? ExactFront => rounds.ExactFront;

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
            (int jobs, double work) = run.Pacer.Begin(rounds, batch, done);
            if (rounds.Play(jobs, work) is not long played)
            {
                budget.StoppedBy = budget.InterruptedBy();
                break;
            }

            run.Pacer.End(played);
            run.Report(Archive, Math.Max(1, (done + played) / unit - done / unit));
            done += played;
            budget.Iterations++;
        }

        if (rounds.IsProven)
            budget.StoppedBy = "proof";
    }

    public IReadOnlyList<Station> Decode(ReadOnlySpan<ushort> genes) => rounds.Decode(genes);
}
