using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Integration;
using MathNet.Numerics.RootFinding;

namespace GpuBalancer.Experiments.Statistics;

/// <summary>Tukey's honestly significant difference among several means, at 95%, in Kramer's form for unequal samples.</summary>
internal sealed class Tukey
{
    private static readonly GaussLegendreRule Across = new(-8, 8, 128);

    private readonly int groups, freedom;
    private readonly double variance, critical;

    public Tukey(int groups, double variance, int freedom)
    {
        (this.groups, this.variance, this.freedom) = (groups, variance, freedom);
        critical = Brent.FindRoot(range => Probability(range) - 0.95, 0.1, 200, 1e-9, 200);
    }

    /// <summary>
    /// Half the interval around one mean. Two means of equal samples differ significantly exactly if theirs do not overlap.
    /// </summary>
    public double HalfWidth(int count) => critical * Math.Sqrt(variance / count) / 2;

    /// <summary>Half the interval around a difference of two means, and its p-value.</summary>
    public (double HalfWidth, double P) Compare(double difference, int count, int otherCount)
    {
        double error = Math.Sqrt(variance / 2 * (1.0 / count + 1.0 / otherCount));
        return (critical * error, Math.Clamp(1 - Probability(Math.Abs(difference) / error), 0, 1));
    }

    /// <summary>
    /// The studentized range's distribution: that of the range of normal values, averaged over the logarithm of the estimated deviation.
    /// </summary>
    private double Probability(double range)
    {
        double width = 1 / Math.Sqrt(2.0 * freedom), half = freedom / 2.0;
        double constant = Math.Log(2) + half * Math.Log(half) - SpecialFunctions.GammaLn(half);
        return GaussLegendreRule.Integrate(
            log => Math.Exp(constant + freedom * log - half * Math.Exp(2 * log)) * OfNormals(range * Math.Exp(log)),
            -8 * width - 20.0 / freedom, Math.Min(8 * width, 2.5), freedom < 10 ? 512 : 128);
    }

    private double OfNormals(double range) => groups * Enumerable.Range(0, Across.Order).Sum(node =>
    {
        double least = Across.GetAbscissa(node);
        return Across.GetWeight(node) * Normal.PDF(0, 1, least) * Math.Pow(
            Normal.CDF(0, 1, least + range) - Normal.CDF(0, 1, least), groups - 1);
    });
}
