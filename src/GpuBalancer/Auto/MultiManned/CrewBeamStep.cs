using GpuBalancer.Checking;
using GpuBalancer.Devices;
using GpuBalancer.Kernels;
using GpuBalancer.Model;
using GpuBalancer.Pareto;
using GpuBalancer.Search;

namespace GpuBalancer.Auto;

/// <summary>
/// Each job takes a member of the front and a price of energy near the front's slope there. A beam rebuilds a segment of it for the least
/// weighted sum, and the host then looks for better workers for the work that the beam has grouped.
/// </summary>
internal sealed class CrewBeamStep : IStep
{
    private const int MaxWidth = 64;

    private readonly SearchState state;
    private readonly WorkerRanking ranking;
    private readonly CrewPlanner planner;
    private readonly CrewBeamLayout layout;
    private readonly JobBatch batch;
    private readonly BeamWidths<int> widths = new();

    public CrewBeamStep(SearchState state)
    {
        (Instance line, FlatTables<CrewTables> tables) = (state.Instance, FlatTables.OfCrews(state.Instance));
        (this.state, ranking, layout) = (state, WorkerRanking.Of(line), CrewBeamLayout.Of(tables.Layout, MaxWidth));
        planner = new CrewPlanner(line, ranking, state.Random);
        RowShape shape = new(2 * layout.InputLength, BeamOutput.Cells + line.TaskCount);
        batch = new JobBatch(
            new KernelProgram<CrewBeamKernel>(new CrewBeamKernel(layout), tables.Words, shape, layout.ScratchLength) { Stepwise = true },
                state);
    }

    public int Width => batch.Width;

    public bool Run(Round round)
    {
        (Instance line, Job[] jobs) = (state.Instance, round.Jobs);
        Func<int, int> widthFor =
            widths.Begin(Tuning.CrewTries, round.Effort.Beam * round.Work, firstGuess: 500.0 * Tuning.CrewTries * line.Models, MaxWidth);
        var plans = new CrewPlan[jobs.Length];
        batch.Clear();
        for (int job = 0; job < jobs.Length; job++)
        {
            if (state.Budget.IsRaised)
                return false;
            (Balance parent, double? price) = Pick();
            plans[job] = planner.Plan(parent, price, widthFor, batch.Add(), layout, jobs[job]);
        }

        if (!batch.Run()
            || !batch.AuditUnless(job => plans[job].Assemble(line, batch.Output(job)) is Balance built
                && line.Evaluate(built).Faults.Count == 0))
        {
            return false;
        }

        // The host's threads draw no random numbers.
        (double Start, bool IsThorough)[] luck = Array.ConvertAll(jobs, _ => (state.Random.NextDouble(), state.Random.Chance(0.2)));
        state.Host.ForEach(jobs.Length, job => Restaff(jobs[job], plans[job], batch.Output(job), luck[job]));
        widths.End(Enumerable.Range(0, jobs.Length).Sum(job => (long)batch.Output(job)[BeamOutput.Work]));
        return true;
    }

    private void Restaff(Job job, CrewPlan plan, ReadOnlySpan<int> output, (double Start, bool IsThorough) luck)
    {
        job.Work = state.WorkPerEvaluation + output[BeamOutput.Work];
        if ((plan.Assemble(state.Instance, output) ?? (plan.Price is null ? null : plan.Parent)) is not Balance built)
            return;

        // One that is about as good as its parent deserves a look at every worker.
        (long[] own, long[] parents) = (built.Objectives, plan.Parent.Objectives);
        bool isPromising = own[0] + plan.Price * own[1] < parents[0] * 1.01 + plan.Price * parents[1];
        new Restaffing(state.Instance, built, job)
            .Run(plan.Price ?? ranking.UsualPrice, isPromising && luck.IsThorough ? int.MaxValue : 3, luck.Start, state.Budget);
    }

    private (Balance Parent, double? Price) Pick()
    {
        (Instance line, Points front, RandomSource random) = (state.Instance, state.Front.Points, state.Random);

        // While no solution is known, one station of all tasks stands in for a parent.
        if (front.Count == 0 && new int[line.TaskCount] is var zeros)
        {
            return (KernelSolutions.OfCrews(line, Array.ConvertAll(line.Graph.TopologicalOrder, task => (ushort)task), zeros, zeros)!,
                null);
        }

        int member = random.Chance(0.05) ? front.Count - 1 : state.Front.Pick(random), reach = 1 + random.Below(1 + front.Count / 8);
        (int cheaper, int dearer) = (Math.Max(member - reach, 0), Math.Min(member + reach, front.Count - 1));
        double price = cheaper == dearer ? ranking.UsualPrice
            : (double)(front[dearer, 0] - front[cheaper, 0]) / (front[cheaper, 1] - front[dearer, 1]);
        price *= PortableMath.Exp(Tuning.PriceSpread * random.Between(-1, 1));

        // An end of the front is also pushed outwards.
        if ((member == 0 || member == front.Count - 1) && random.Chance(0.5))
            price = member == 0 && (front.Count > 1 || random.Chance(0.5)) ? 0 : double.MaxValue;
        return (state.Front[member],
            Math.Clamp(price, ranking.UsualPrice / WorkerRanking.PriceRange, ranking.UsualPrice * WorkerRanking.PriceRange));
    }
}
