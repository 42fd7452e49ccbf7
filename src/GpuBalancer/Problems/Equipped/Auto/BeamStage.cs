using System.Runtime.InteropServices;
using GpuBalancer.Devices;
using GpuBalancer.Kernels.Beam;
using GpuBalancer.Kernels.Equipped.Beam;
using GpuBalancer.Search;
using GpuBalancer.Search.Auto;

namespace GpuBalancer.Problems.Equipped.Auto;

/// <summary>Runs a batch of beam searches, each as wide as its share of work allows.</summary>
internal sealed class BeamStage
{
    /// <summary>A beam's widest layout takes about 16 bytes for each of these cells.</summary>
    private const int MostCells = 1 << 20;

    private const int SelfTestWidth = 3;

    private readonly EquippedLine line;
    private readonly LowerBounds bounds;
    private readonly BeamPlanner planner;
    private readonly SearchRun run;
    private readonly int[] tables;
    private readonly int tails, widest;
    private readonly Dial<Depth> depths;
    private readonly BeamPacer<Depth> pacer = new();

    /// <summary>By greatest width. Narrow beams get small scratch, so that a device can hold many.</summary>
    private readonly Dictionary<int, (BeamLayout Layout, JobBatch Batch)> sizes = [];

    public BeamStage(EquippedLine line, LowerBounds bounds, EquipmentChanges changes, SearchRun run)
    {
        (this.line, this.bounds, this.run, planner) = (line, bounds, run, new BeamPlanner(line, bounds, changes, run.Random));
        TableBuilder builder = new(line.Tables);
        tails = builder.Add([.. bounds.Stations.Tails, .. bounds.Stations.Heads]);
        (tables, widest) = (builder.Build(), MostCells / (line.Layout.Tasks + line.Options.Length + 32));
        depths = line.IsSimple
            ? new Dial<Depth>(new(1, 30, true), new(1, 300, true), new(1, 3000, true), new(2, 30, false), new(2, 300, false))
            : new Dial<Depth>(new(1, 1, false), new(3, 1, false), new(1, 30, false), new(2, 30, false), new(1, 30, true),
                new(1, 100, true, true), new(1, 1000, true, true));
    }

    /// <summary>
    /// Sizes the round at hand for beams. One beam is one work item, which suits no card, so the round stays on the host.
    /// </summary>
    public (int Jobs, double Work) SizeRound() => run.Pacer.KeepOnHost();

    /// <summary>Returns the new lines, with null where a job has none; or null if the budget cut the batch short.</summary>
    public Draft?[]? Run(Aim[] aims, Ticket[] tickets, double work)
    {
        // One depth for all, so that the jobs take equally long.
        Ticket shared = new();
        Depth depth = depths.Draw(run.Random, shared);
        double guess = line.Layout.Tasks + 20.0 * line.Options.Length * depth.Dives * Math.Min(10 + depth.Nodes, 300);
        int limit = pacer.Reach(depth, work, guess) / 3 <= 32 ? Math.Min(32, widest) : widest;
        Func<int, int> widthFor = pacer.Begin(depth, work, guess, limit);
        (BeamLayout layout, JobBatch batch) = Size(limit);
        var jobs = new BeamJob[aims.Length];
        batch.Clear();
        for (int job = 0; job < jobs.Length; job++)
        {
            tickets[job].AddAll(shared);
            jobs[job] = planner.Plan(aims[job], depth, widthFor, batch.Add(out _), layout, tickets[job]);
        }

        if (!batch.Run() || !batch.AuditUnless(job => !Refutes(jobs[job], batch.Output(job))
            && DraftCheck.Holds(line, jobs[job].Assemble(line, batch.Output(job)[BeamOutput.Cells..]))))
        {
            return null;
        }

        var drafts = new Draft?[jobs.Length];
        long spent = 0;
        for (int job = 0; job < jobs.Length; job++)
        {
            ReadOnlySpan<int> output = batch.Output(job);
            tickets[job].Work += output[BeamOutput.Work];
            spent += output[BeamOutput.Work];
            if (Refutes(jobs[job], output))
                bounds.Refute(jobs[job].CycleTime, jobs[job].Stations);
        }

        run.Engine.Host.ForEach(jobs.Length, job => drafts[job] = jobs[job].IsStrict && batch.Output(job)[BeamOutput.IsComplete] == 0
            ? null
            : jobs[job].Assemble(line, batch.Output(job)[BeamOutput.Cells..]));
        pacer.End(spent);
        return drafts;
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
            size = sizes[width] = (layout, new JobBatch(program, run, options));
        }

        return size;
    }
}
