namespace GpuBalancer.Search.Levelling;

/// <summary>How even a solution's loads are: first by the peak load, and then by the sum of squared loads. Less is more even.</summary>
internal readonly record struct Evenness(long Peak, Int128 Squares)
{
    public static Evenness Of(long load) => new(load, (Int128)load * load);

    public Evenness With(Evenness other) => new(Math.Max(Peak, other.Peak), Squares + other.Squares);

    public bool Beats(Evenness other) => Peak < other.Peak || (Peak == other.Peak && Squares < other.Squares);
}
