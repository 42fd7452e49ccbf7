namespace GpuBalancer.Kernels;

/// <summary>A problem's part of an annealing chain: see <see cref="Scalarisation"/>.</summary>
internal interface IChainModel
{
    /// <summary>Reads the input's solution into scratch.</summary>
    void Read<TMemory>(TMemory memory) where TMemory : struct, IKernelMemory;

    /// <summary>Adapts the energy to the present solution, and returns that solution's.</summary>
    long BeginStage<TMemory>(TMemory memory) where TMemory : struct, IKernelMemory;

    /// <summary>
    /// Draws a move, and makes it if the energy stays within a ceiling. Returns the new energy, or above the ceiling if it made none.
    /// </summary>
    long Try<TMemory>(TMemory memory, long bits, long ceiling) where TMemory : struct, IKernelMemory;

    /// <summary>The energy by the true objectives alone; <see cref="Penalty.Infeasible"/> or more if the solution is infeasible.</summary>
    long Fitness<TMemory>(TMemory memory) where TMemory : struct, IKernelMemory;

    /// <summary>Writes the solution and its objectives.</summary>
    void Write<TMemory>(TMemory memory) where TMemory : struct, IKernelMemory;
}
