using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace GpuBalancer.Experiments.Statistics;

/// <summary>Tests of what an analysis of variance assumes.</summary>
internal static class Assumptions
{
    /// <summary>Equal variances, by distances from the groups' medians (Brown and Forsythe's form).</summary>
    public static Outcome Levene(IReadOnlyList<double[]> groups)
    {
        if (groups.Count(group => group.Length > 0) < 2)
            return Outcome.Untestable("fewer than two groups");
        if (groups.All(group => group.Length <= 2))
            return Outcome.Untestable("no group has three values");
        double[] distances =
            [.. groups.SelectMany(group => group.Median() is var median ? group.Select(value => Math.Abs(value - median)) : [])];
        return new Anova(
            distances, [[new Factor("group", [.. groups.SelectMany((group, index) => group.Select(_ => index))])]]).Effects[0].Test;
    }

    /// <summary>Normality, by Royston's approximations of 1992 and 1995.</summary>
    public static Outcome ShapiroWilk(double[] sample)
    {
        int count = sample.Length;
        if (count < 3 || sample.Min() == sample.Max())
            return Outcome.Untestable(count < 3 ? "fewer than three values" : "the values do not vary");

        double mean = sample.Average();
        double w = Math.Min(1, Math.Pow(Weights(count).Zip(sample.Order(), (weight, value) => weight * (value - mean)).Sum(),
            2) / sample.Sum(value => (value - mean) * (value - mean)));
        if (count == 3 || w == 1)
            return new Outcome(w, Math.Clamp(6 / Math.PI * (Math.Asin(Math.Sqrt(w)) - Math.PI / 3), 0, 1));

        double deviate = count <= 11
            ? (-Math.Log(Math.Max(0.459 * count - 2.273 - Math.Log(1 - w), 1e-99))
                - Polynomial.Evaluate(count, 0.544, -0.39978, 0.025054, -0.0006714))
                / Math.Exp(Polynomial.Evaluate(count, 1.3822, -0.77857, 0.062767, -0.0020322))
            : (Math.Log(1 - w) - Polynomial.Evaluate(Math.Log(count), -1.5861, -0.31082, -0.083751, 0.0038915))
                / Math.Exp(Polynomial.Evaluate(Math.Log(count), -0.4803, -0.082676, 0.0030302));
        return new Outcome(w, Normal.CDF(0, 1, -deviate), count > 5000 ? "over 5,000 values, so p is rough" : null);
    }

    /// <summary>Expected normal order statistics, of length 1, with the outer one or two on each side corrected.</summary>
    private static double[] Weights(int count)
    {
        if (count == 3)
            return [-Math.Sqrt(0.5), 0, Math.Sqrt(0.5)];
        double[] scores = [.. Enumerable.Range(1, count).Select(rank => Normal.InvCDF(0, 1, (rank - 0.375) / (count + 0.25)))];
        double length = Math.Sqrt(scores.Sum(score => score * score)), step = 1 / Math.Sqrt(count);
        double[] outer = new[]
        {
            scores[^2] / length + Polynomial.Evaluate(step, 0, 0.042981, -0.293762, -1.752461, 5.682633, -3.582633),
            scores[^1] / length + Polynomial.Evaluate(step, 0, 0.221157, -0.147981, -2.07119, 4.434685, -2.706056),
        }[(count > 5 ? 0 : 1)..];
        double[] inner = scores[outer.Length..^outer.Length];
        double scale = Math.Sqrt((1 - 2 * outer.Sum(weight => weight * weight)) / inner.Sum(score => score * score));
        return [.. Enumerable.Reverse(outer).Select(weight => -weight), .. inner.Select(score => score * scale), .. outer];
    }
}
