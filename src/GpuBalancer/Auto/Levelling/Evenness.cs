namespace GpuBalancer.Auto;

/// <summary>How even a solution's loads are: first by the peak load, and then by the sum of squared loads. Less is more even.</summary>
internal readonly record struct Evenness(long Peak, double Squares)
{
    /// <summary>Very large sums that are this close differ only by the order in which they were added.</summary>
    private const double Noise = 1 + 1e-14;

    public Evenness With(long load) => new(Math.Max(Peak, load), Squares + (double)load * load);

    public bool Beats(Evenness other) => Peak < other.Peak || (Peak == other.Peak && Squares * Noise < other.Squares);
}
