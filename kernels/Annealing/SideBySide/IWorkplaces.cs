namespace GpuBalancer.Kernels;

/// <summary>
/// Who works side by side at a station, and what the objectives make of it. It keeps sums, so that a move needs no others.
/// </summary>
internal interface IWorkplaces
{
    /// <summary>How many robot types or workers there are. A workplace that nobody is left for has this number.</summary>
    int Kinds { get; }

    /// <summary>One in so many proposals changes who works where. It is a power of two.</summary>
    static abstract int RefitInterval { get; }

    /// <summary>The word after its scratch.</summary>
    int End { get; }

    /// <summary>Whether the two workplaces of a trade say enough about the energy.</summary>
    bool GuessesTrades { get; }

    int Time<TMemory>(TMemory memory, int kind, int task, int model) where TMemory : struct, IKernelMemory;

    /// <summary>Before a task that is not its workplace's first.</summary>
    int Setup<TMemory>(TMemory memory, int kind, int task, int model) where TMemory : struct, IKernelMemory;

    int EffortOf<TMemory>(TMemory memory, int task) where TMemory : struct, IKernelMemory;

    /// <summary>The wanted workplace, or the nearest that a task may take.</summary>
    int PlaceFor<TMemory>(TMemory memory, int task, int wanted) where TMemory : struct, IKernelMemory;

    /// <summary>Adapts the energy to the solution. For a team; the sums must be made afresh after it.</summary>
    void Adapt<TMemory>(TMemory memory, in Timesheets sheets) where TMemory : struct, IKernelMemory;

    /// <summary>Makes the sums afresh. For a team.</summary>
    void Sum<TMemory>(TMemory memory, in Timesheets sheets) where TMemory : struct, IKernelMemory;

    /// <summary>That of the whole solution with a revision. It only reads.</summary>
    long EnergyWith<TMemory>(TMemory memory, in Timesheets sheets, in Revision revision, ref int work)
        where TMemory : struct, IKernelMemory;

    /// <summary>A guess at that of the whole solution after a trade, if it <see cref="GuessesTrades"/>. It only reads.</summary>
    long EnergyAfter<TMemory>(TMemory memory, in Trade trade, ref int work) where TMemory : struct, IKernelMemory;

    /// <summary>A quick guess, before a lane goes through the tasks of a refit; or the least of all values. It only reads.</summary>
    long EnergyAfterRefit<TMemory>(TMemory memory, in Timesheets sheets, in SideBySideMove move) where TMemory : struct, IKernelMemory;

    /// <summary>Takes a revision into the sums, before its timesheets replace the solution's. For a team.</summary>
    void Accept<TMemory>(TMemory memory, in Timesheets sheets, in Revision revision) where TMemory : struct, IKernelMemory;

    /// <summary>See <see cref="Scalarisation.IsBest"/>. It writes the objectives too.</summary>
    bool IsBest<TMemory>(TMemory memory, in Timesheets sheets, bool evenIfEqual) where TMemory : struct, IKernelMemory;

    bool IsOverloaded<TMemory>(TMemory memory) where TMemory : struct, IKernelMemory;
}
