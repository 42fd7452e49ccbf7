using GpuBalancer.Devices;
using GpuBalancer.Kernels;
using GpuBalancer.Search;

namespace GpuBalancer.Auto;

/// <summary>Runs a batch of beam searches on the host, each as wide as its share of work allows.</summary>
internal sealed class BeamStep : IStep
{
    /// <summary>A beam's widest layout takes about 16 bytes for each of these cells.</summary>
    private const int MostCells = 1 << 20;

    private readonly SingleMannedLine line;
    private readonly LowerBounds bounds;
    private readonly BeamPlanner planner;
    private readonly SearchState state;
    private readonly LineTables chained;
    private readonly RestrictionTables? restrictions;
    private readonly int[] tables;
    private readonly int tails, widest;
    private readonly Dictionary<Depth, BeamWidths> widths = [];

    /// <summary>By greatest width. Narrow beams get a small scratch, which stays in the cache.</summary>
    private readonly Dictionary<int, (BeamLayout Layout, GuardedRunner Runner, JobBatch Batch)> sizes = [];

    public BeamStep(SearchState state)
    {
        (this.state, line, bounds) = (state, SingleMannedFront.Of(state).Line, SingleMannedFront.Of(state).LowerBounds);
        (planner, chained) = (new BeamPlanner(state), line.Layout);
        TableBuilder builder = new(line.Tables);
        tails = builder.Add([.. bounds.Stations.Tails, .. bounds.Stations.Heads]);
        if (line.Restrictions is FlatRestrictions flat)
        {
            restrictions = flat.AddTo(builder, Array.ConvertAll(line.Options, option => option.Times));
            chained.Successors = builder.AddLists(flat.Chained.Successors);
            chained.Predecessors = builder.AddLists(flat.Chained.Predecessors);
        }

        (tables, widest) = (builder.Build(), MostCells / (line.Layout.Tasks + line.Options.Length + 32));
    }

    public bool Run(Round round)
    {
        if (round.Effort.Beam == 0)
            return true;

        // One depth for all, so that the jobs take equally long.
        (Depth depth, double work, Job[] jobs) =
            (round.Draw(line.IsSimple ? Tuning.SimpleDepth : Tuning.EquipmentDepth), round.Effort.Beam * round.Work, round.Jobs);
        double guess = line.Layout.Tasks + 20.0 * line.Options.Length * depth.Dives * Math.Min(10 + depth.Nodes, 300);
        widths.TryAdd(depth, new BeamWidths(guess));
        BeamWidths width = widths[depth];
        int limit = width.For(work, stations: 3, widest) <= 32 ? Math.Min(32, widest) : widest;
        (BeamLayout layout, GuardedRunner runner, JobBatch batch) = Size(limit);
        var plans = new BeamJob[jobs.Length];
        batch.Begin(jobs.Length);
        if (!round.ForEach(jobs.Length, Plan) || !batch.RunOn(runner, work * jobs.Length, state.Budget))
            return false;

        (long spent, long solutions) = (0, 0);
        foreach ((int job, BeamJob plan) in plans.Index())
        {
            ReadOnlySpan<int> output = batch.Output(job);
            jobs[job].Work += output[BeamOutput.Work];
            (spent, solutions) = (spent + output[BeamOutput.Work], solutions + (long)width.For(work, plan.Stations, limit) * plan.Stations);
            if (plan.IsStrict && output[BeamOutput.IsComplete] == 0 && output[BeamOutput.IsExhaustive] != 0)
                bounds.Refute(plan.CycleTime, plan.Stations);
        }

        state.Front.RaiseBounds(bounds.Values);
        state.Host.ForEach(jobs.Length, job => jobs[job].Propose(plans[job].IsStrict && batch.Output(job)[BeamOutput.IsComplete] == 0
            ? null
            : plans[job].Assemble(state.Instance, line, batch.Output(job)[BeamOutput.Cells..])));
        width.Record(spent, solutions);
        return true;

        void Plan(int job) =>
            plans[job] = planner.Plan(jobs[job], depth, stations => width.For(work, stations, limit), batch.NewRow(job), layout);
    }

    private (BeamLayout, GuardedRunner, JobBatch) Size(int width)
    {
        if (sizes.TryGetValue(width, out (BeamLayout, GuardedRunner, JobBatch) size))
            return size;
        var layout = BeamLayout.Of(chained, tails, width);
        RowShape shape = new(2 * layout.InputLength, BeamOutput.Cells + line.Layout.Tasks);
        IWorkload workload = restrictions is RestrictionTables some ? Program(some) : Program(default(NoRestrictions));
        return sizes[width] = (layout, state.Run.Engine.Load(workload, new LoadOptions { SuitsCards = false }), new JobBatch(shape));

        IWorkload Program<T>(T own) where T : unmanaged, ILoadRestrictions =>
            new KernelProgram<BeamKernel<T>>(new BeamKernel<T>(layout, own), tables, shape, layout.ScratchLength) { Stepwise = true };
    }
}
