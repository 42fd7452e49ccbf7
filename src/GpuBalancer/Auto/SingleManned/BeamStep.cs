using System.Runtime.InteropServices;
using GpuBalancer.Devices;
using GpuBalancer.Kernels;
using GpuBalancer.Model;
using GpuBalancer.Search;

namespace GpuBalancer.Auto;

/// <summary>Runs a batch of beam searches, each as wide as its share of work allows.</summary>
internal sealed class BeamStep : IStep
{
    /// <summary>A beam's widest layout takes about 16 bytes for each of these cells.</summary>
    private const int MostCells = 1 << 20;

    private const int SelfTestWidth = 3;

    private readonly SingleMannedLine line;
    private readonly LowerBounds bounds;
    private readonly BeamPlanner planner;
    private readonly SearchState state;
    private readonly int[] tables;
    private readonly int tails, widest;
    private readonly BeamWidths<Depth> widths = new();

    /// <summary>By greatest width. Narrow beams get small scratch, so that a device can hold many.</summary>
    private readonly Dictionary<int, (BeamLayout Layout, JobBatch Batch)> sizes = [];

    public BeamStep(SearchState state)
    {
        (this.state, line, bounds) = (state, SingleMannedFront.Of(state).Line, SingleMannedFront.Of(state).LowerBounds);
        planner = new BeamPlanner(line, bounds, new EquipmentChanges(state), state.Random);
        TableBuilder builder = new(line.Tables);
        tails = builder.Add([.. bounds.Stations.Tails, .. bounds.Stations.Heads]);
        (tables, widest) = (builder.Build(), MostCells / (line.Layout.Tasks + line.Options.Length + 32));
    }

    /// <summary>One beam is one work item, which suits no card.</summary>
    public bool NeedsHost(Effort effort) => effort.Beam > 0;

    public bool Run(Round round)
    {
        if (round.Effort.Beam == 0)
            return true;

        // One depth for all, so that the jobs take equally long.
        (Depth depth, double work) =
            (round.Draw(line.IsSimple ? Tuning.SimpleDepth : Tuning.EquipmentDepth), round.Effort.Beam * round.Work);
        double guess = line.Layout.Tasks + 20.0 * line.Options.Length * depth.Dives * Math.Min(10 + depth.Nodes, 300);
        int limit = widths.Reach(depth, work, guess) / 3 <= 32 ? Math.Min(32, widest) : widest;
        Func<int, int> widthFor = widths.Begin(depth, work, guess, limit);
        (BeamLayout layout, JobBatch batch) = Size(limit);
        batch.Clear();
        BeamJob[] plans = Array.ConvertAll(round.Jobs, job => planner.Plan(job, depth, widthFor, batch.Add(), layout));
        if (!batch.Run() || !batch.AuditUnless(job => !Refutes(plans[job], batch.Output(job)) && line.IsSound(Assemble(job))))
            return false;
        long spent = 0;
        for (int job = 0; job < plans.Length; job++)
        {
            round.Jobs[job].Work += batch.Output(job)[BeamOutput.Work];
            spent += batch.Output(job)[BeamOutput.Work];
            if (Refutes(plans[job], batch.Output(job)))
                bounds.Refute(plans[job].CycleTime, plans[job].Stations);
        }

        state.Front.RaiseBounds(bounds.Values);
        state.Host.ForEach(plans.Length, job =>
            round.Jobs[job].Propose(plans[job].IsStrict && batch.Output(job)[BeamOutput.IsComplete] == 0 ? null : Assemble(job)));
        widths.End(spent);
        return true;

        Balance? Assemble(int job) => plans[job].Assemble(line, batch.Output(job)[BeamOutput.Cells..]);
    }

    private static bool Refutes(BeamJob job, ReadOnlySpan<int> output) =>
        job.IsStrict && output[BeamOutput.IsComplete] == 0 && output[BeamOutput.IsExhaustive] != 0;

    /// <summary>A wide beam could keep a card in its self-test for a minute. A narrow one runs the same code.</summary>
    private static ushort[] Narrowed(ushort[] rows, BeamLayout layout)
    {
        Span<int> words = MemoryMarshal.Cast<ushort, int>(rows.AsSpan());
        for (int at = BeamSpace.InWidth; at < words.Length; at += layout.InputLength)
            words[at] = Math.Min(words[at], SelfTestWidth);
        return rows;
    }

    private (BeamLayout, JobBatch) Size(int width)
    {
        if (!sizes.TryGetValue(width, out (BeamLayout Layout, JobBatch Batch) size))
        {
            var layout = BeamLayout.Of(line.Layout, tails, width);
            RowShape shape = new(2 * layout.InputLength, BeamOutput.Cells + line.Layout.Tasks);
            KernelProgram<BeamKernel> program = new(new BeamKernel(layout), tables, shape, layout.ScratchLength) { Stepwise = true };
            LoadOptions options = new() { SuitsCards = false, Sample = rows => Narrowed(rows, layout) };
            size = sizes[width] = (layout, new JobBatch(program, state, options));
        }

        return size;
    }
}
