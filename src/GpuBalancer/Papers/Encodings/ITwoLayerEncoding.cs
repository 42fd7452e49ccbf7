using GpuBalancer.Search;

namespace GpuBalancer.Papers;

/// <summary>An encoding of two independent permutations, each with priority rules: what MOCEA's two populations work on.</summary>
internal interface ITwoLayerEncoding : IEncoding
{
    /// <summary>The genes of layer 0 or 1.</summary>
    Range Layer(int layer);

    /// <summary>Overwrites one layer by a rule drawn at random.</summary>
    void DrawByRule(int layer, Span<ushort> genes, RandomSource random);
}
