namespace GpuBalancer.Kernels;

/// <summary>A problem's part of a beam search.</summary>
internal interface IBeamModel
{
    /// <summary>The input word of the first task's price. A task whose price is negative lies outside the segment being rebuilt.</summary>
    int Prices { get; }

    /// <summary>Sets up its own scratch, and its own words of the empty solution, which start at zero.</summary>
    void Begin<TMemory>(TMemory memory, int root) where TMemory : struct, IKernelMemory;

    /// <summary>
    /// Offers one partial solution's children to the <see cref="ChildPool"/>. A child's task entries are a task and, from bit 15 on, a tag.
    /// </summary>
    void Extend<TMemory>(TMemory memory, int parent) where TMemory : struct, IKernelMemory;

    /// <summary>
    /// Adds a child's station to its own words of a copy of the parent. Returns whether, if complete, the solution is the best so far.
    /// </summary>
    bool Adopt<TMemory>(TMemory memory, int child, int solution, bool isComplete) where TMemory : struct, IKernelMemory;
}
