namespace GpuBalancer.Search;

/// <summary>All that an algorithm knows of a problem: individuals are rows of genes that it can draw, change and cross.</summary>
internal interface IEncoding
{
    int GeneCount { get; }

    void Draw(Span<ushort> genes, RandomSource random);

    /// <summary>Turns an individual into one of its neighbours.</summary>
    void Mutate(Span<ushort> genes, RandomSource random);

    /// <summary>Turns a copy of one parent into its child with <paramref name="mate"/>.</summary>
    void Cross(Span<ushort> genes, ReadOnlySpan<ushort> mate, RandomSource random);

    /// <summary>Why genes from outside are not an individual, or null. Kernels trust their input.</summary>
    string? FindFault(ReadOnlySpan<ushort> genes);
}
