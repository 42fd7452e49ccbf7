namespace GpuBalancer.Kernels.Screening;

/// <summary>
/// Flags an individual that is feasible and that no point of a front covers. The front is the table, two words a value. The scratch
/// is a decoder's output, and the flag goes into the column after it.
/// </summary>
internal readonly struct MarkSurvivorsKernel(int objectives, int points) : IKernel
{
    private readonly int objectives = objectives;
    private readonly int points = points;

    public bool Run<TMemory>(TMemory memory, int step) where TMemory : struct, IKernelMemory
    {
        int survives = Join(memory[0], memory[1]) < Penalty.Infeasible ? 1 : 0;
        for (int point = 0; point < points && survives != 0; point++)
        {
            survives = 0;
            for (int word = 0; word < 2 * objectives; word += 2)
            {
                int at = 2 * objectives * point + word;
                survives |= Join(memory[word], memory[word + 1]) < Join(memory.Table(at), memory.Table(at + 1)) ? 1 : 0;
            }
        }

        memory[2 * objectives] = survives;
        return false;
    }

    // On devices a cast through uint extends the sign, so the low word is masked.
    private static long Join(int low, int high) => ((long)high << 32) | (low & 0xFFFFFFFFL);
}
