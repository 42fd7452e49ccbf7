namespace GpuBalancer.Kernels;

/// <summary>
/// What a station's load has beyond the sum of its <see cref="ILoad"/>. It follows from sums that the station keeps in scratch, which are
/// all 0 for an empty one. A task may leave and another arrive; the line's task count stands for none.
/// </summary>
internal interface ILoadTerms
{
    /// <inheritdoc cref="IRestrictions.Exist"/>
    static abstract bool Exist { get; }

    /// <summary>Whether a station's copies share its load.</summary>
    static abstract bool HasCopies { get; }

    /// <summary>The length of a station's sums.</summary>
    int Words { get; }

    /// <summary>What is added to the load after an exchange. It is not negative.</summary>
    int Surplus<TMemory>(TMemory memory, int sums, int row, int leaving, int arriving) where TMemory : struct, IKernelMemory;

    /// <summary>Writes the sums after an exchange, maybe in the same place. For one lane.</summary>
    void Exchange<TMemory>(TMemory memory, int sums, int target, int row, int leaving, int arriving) where TMemory : struct, IKernelMemory;
}

/// <summary>A load that is just a sum.</summary>
internal readonly struct NoTerms : ILoadTerms
{
    // ILGPU cannot lay out a struct without fields inside another.
    public readonly int Unused;

    public static bool Exist => false;

    public static bool HasCopies => false;

    public int Words => 0;

    public int Surplus<TMemory>(TMemory memory, int sums, int row, int leaving, int arriving) where TMemory : struct, IKernelMemory => 0;

    public void Exchange<TMemory>(TMemory memory, int sums, int target, int row, int leaving, int arriving)
        where TMemory : struct, IKernelMemory
    {
    }
}
