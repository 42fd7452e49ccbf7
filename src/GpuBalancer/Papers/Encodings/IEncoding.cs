using GpuBalancer.Search;

namespace GpuBalancer.Papers;

/// <summary>All that an algorithm knows of a problem: individuals are rows of genes that it can draw, change and cross.</summary>
internal interface IEncoding
{
    int GeneCount { get; }

    /// <summary>The vectors that make up an individual.</summary>
    GeneRange[] Ranges { get; }

    void Draw(Span<ushort> genes, RandomSource random);

    /// <summary>Turns an individual into one of its neighbours.</summary>
    void Mutate(Span<ushort> genes, RandomSource random);

    /// <summary>Turns a copy of one parent into its child with <paramref name="mate"/>.</summary>
    void Cross(Span<ushort> genes, ReadOnlySpan<ushort> mate, RandomSource random);

    /// <summary>The individual that a vector of random keys stands for. There is one key, from 0 to 1, for each gene.</summary>
    void FromKeys(ReadOnlySpan<float> keys, Span<ushort> genes, RandomSource random);

    /// <summary>Keys that stand for an individual.</summary>
    void ToKeys(ReadOnlySpan<ushort> genes, Span<float> keys);
}
