namespace GpuBalancer.Kernels;

/// <summary>
/// Replica k writes the objectives and the row of the k-th flagged individual. The table is a decoder's interleaved output, followed by
/// the column of flags and the column of their running sum.
/// </summary>
internal readonly struct GatherSurvivorsKernel(int objectives, int rows) : IKernel
{
    private readonly int words = 2 * objectives;
    private readonly int rows = rows;

    public bool Run<TMemory>(TMemory memory, int step) where TMemory : struct, IKernelMemory
    {
        int row = 0, sums = (words + 1) * rows;
        for (int stride = 1 << 20; stride > 0; stride >>= 1)
            row += row + stride < rows && memory.Table(sums + Math.Min(row + stride, rows) - 1) <= memory.Replica ? stride : 0;
        for (int word = 0; word < words; word++)
            memory.Output(word, memory.Table(word * rows + row));
        memory.Output(words, row);
        return false;
    }
}
