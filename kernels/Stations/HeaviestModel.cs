using System.Runtime.CompilerServices;

namespace GpuBalancer.Kernels;

/// <summary>
/// Every model must fit. The tasks' times are those of one model, so this adds by how much the heaviest other one exceeds that.
/// </summary>
/// <param name="others">The number of the other models.</param>
/// <param name="tasks">The line's.</param>
/// <param name="differences">[(row + task) x others + model]: that model's time less the task's.</param>
internal readonly struct HeaviestModel(int others, int tasks, int differences) : ILoadTerms
{
    private readonly int others = others, tasks = tasks, differences = differences;

    public static bool Exist => true;

    public static bool HasCopies => false;

    public int Words => others;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Surplus<TMemory>(TMemory memory, int sums, int row, int leaving, int arriving) where TMemory : struct, IKernelMemory
    {
        int most = 0;
        for (int model = 0; model < others; model++)
            most = Branchless.Max(most, After(memory, sums, row, leaving, arriving, model));
        return most;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Exchange<TMemory>(TMemory memory, int sums, int target, int row, int leaving, int arriving)
        where TMemory : struct, IKernelMemory
    {
        for (int model = 0; model < others; model++)
            memory[target + model] = After(memory, sums, row, leaving, arriving, model);
    }

    /// <summary>The table has room for one more task after the last, so that none can be read and masked off.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int After<TMemory>(TMemory memory, int sums, int row, int leaving, int arriving, int model)
        where TMemory : struct, IKernelMemory =>
        memory[sums + model] + (memory.Table(differences + (row + arriving) * others + model) & Branchless.Less(arriving, tasks))
            - (memory.Table(differences + (row + leaving) * others + model) & Branchless.Less(leaving, tasks));
}
