using System.Runtime.InteropServices;
using GpuBalancer.Devices;
using GpuBalancer.Pareto;
using GpuBalancer.Search;

namespace GpuBalancer.Auto;

/// <summary>The jobs of one launch of a kernel whose input rows are 32-bit words. The arrays are reused.</summary>
internal sealed class JobBatch
{
    private readonly SearchRun run;
    private readonly RoundSizer sizer;
    private readonly GuardedRunner runner;
    private readonly int inputWords, outputWords;
    private int[] inputs = [], outputs = [];
    private int count;

    public JobBatch(IWorkload workload, SearchState state, LoadOptions? options = null)
    {
        (run, sizer, inputWords, outputWords) = (state.Run, state.Sizer, workload.Shape.Input / 2, workload.Shape.Output);
        runner = run.Engine.Load(workload, (options ?? new LoadOptions()) with { IsTimed = run.IsTimed, IsPaced = true });
        sizer.Attach(runner);
    }

    public int Width => runner.Width;

    private Span<ushort> Inputs => MemoryMarshal.Cast<int, ushort>(inputs.AsSpan(0, count * inputWords));

    public void Clear() => count = 0;

    /// <summary>Adds a job, and returns its cleared row.</summary>
    public Span<int> Add()
    {
        int job = count++;
        if (inputs.Length < count * inputWords)
            Array.Resize(ref inputs, 2 * count * inputWords);
        Span<int> row = inputs.AsSpan(job * inputWords, inputWords);
        row.Clear();
        return row;
    }

    /// <summary>False if the budget cut the batch short.</summary>
    public bool Run()
    {
        long start = run.Engine.Clock.GetTimestamp();
        bool isComplete = runner.Run(Inputs, IndexSort.Reserve(ref outputs, count * outputWords), run.Budget);
        if (runner.IsPaced && count > 0)
            sizer.CountBatch(runner.ComputedBy, run.Engine.Clock.GetElapsedTime(start));
        return isComplete;
    }

    public ReadOnlySpan<int> Output(int job) => outputs.AsSpan(job * outputWords, outputWords);

    /// <summary>
    /// Has the host confirm each answer of a device that a cheap check does not accept. If one is wrong, all are computed again.
    /// False if the budget cut that short.
    /// </summary>
    public bool AuditUnless(Func<int, bool> isPlausible)
    {
        for (int job = 0; job < count && runner.UsedDevice; job++)
        {
            if (run.Budget.IsRaised)
                return false;
            if (!isPlausible(job) && !runner.Audit(Inputs, outputs.AsSpan(0, count * outputWords), job, run.Budget))
                return false;
        }

        return true;
    }
}
