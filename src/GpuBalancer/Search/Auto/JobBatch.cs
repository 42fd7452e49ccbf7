using System.Runtime.InteropServices;
using GpuBalancer.Devices;
using GpuBalancer.Pareto;

namespace GpuBalancer.Search.Auto;

/// <summary>The jobs of one launch of a kernel whose input rows are 32-bit words. The arrays are reused.</summary>
internal sealed class JobBatch(IWorkload workload, SearchRun run)
{
    private readonly GuardedRunner runner = run.Engine.Load(workload, elastic: !run.Budget.IsCounted);
    private readonly int inputWords = workload.Shape.Input / 2, outputWords = workload.Shape.Output;
    private int[] inputs = [], outputs = [];
    private int count;

    public int Width => runner.Width;

    private Span<ushort> Inputs => MemoryMarshal.Cast<int, ushort>(inputs.AsSpan(0, count * inputWords));

    public void Clear() => count = 0;

    /// <summary>Adds a job, and returns its cleared row.</summary>
    public Span<int> Add(out int job)
    {
        job = count++;
        if (inputs.Length < count * inputWords)
            Array.Resize(ref inputs, 2 * count * inputWords);
        Span<int> row = inputs.AsSpan(job * inputWords, inputWords);
        row.Clear();
        return row;
    }

    /// <summary>False if the budget cut the batch short.</summary>
    public bool Run() => runner.Run(Inputs, IndexSort.Reserve(ref outputs, count * outputWords), run.Budget);

    public ReadOnlySpan<int> Output(int job) => outputs.AsSpan(job * outputWords, outputWords);

    /// <summary>Has the host confirm a device's answer. If it is wrong, all outputs are computed again.</summary>
    public void Audit(int job) => runner.Audit(Inputs, outputs.AsSpan(0, count * outputWords), job);

    /// <summary>As <see cref="Audit"/>, for every job whose output a cheap check of the host's does not accept.</summary>
    public void AuditUnless(Func<int, bool> isPlausible)
    {
        for (int job = 0; job < count && runner.UsedDevice; job++)
        {
            if (!isPlausible(job))
                Audit(job);
        }
    }
}
