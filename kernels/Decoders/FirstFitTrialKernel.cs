namespace GpuBalancer.Kernels;

/// <summary>
/// One pass at one limit. The work items that share an individual each take their own limit from the end of its row, so a small
/// population can fill a wide device. The outputs are the pass's outcome, and the objectives that it would give.
/// </summary>
internal readonly struct FirstFitTrialKernel(FirstFitKernel whole) : IKernel
{
    private readonly FirstFitKernel whole = whole;

    public int OutcomeColumn => 2 * whole.Decoder.Line.Objectives;

    public bool Run<TMemory>(TMemory memory, int step) where TMemory : struct, IKernelMemory
    {
        ReadyTasks.Prepare(memory, whole.Decoder.Line.Tasks);
        int limit = memory.InputInt(whole.Decoder.GeneCount + 2 * memory.Replica);
        int outcome = whole.Decoder.Pass(memory, limit, records: false);
        whole.Score(memory, outcome <= limit ? outcome : CycleSearch.None);
        memory.Output(OutcomeColumn, outcome);
        return false;
    }
}
