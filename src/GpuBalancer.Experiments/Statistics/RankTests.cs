using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace GpuBalancer.Experiments.Statistics;

/// <summary>Two-sided tests on ranks. Tied values share their mean rank.</summary>
internal static class RankTests
{
    /// <summary>
    /// Mann and Whitney's U of the first sample. Exact for a small sample without ties; else normal, corrected for ties and continuity.
    /// </summary>
    public static Outcome RankSum(double[] first, double[] second)
    {
        if (first.Length == 0 || second.Length == 0)
            return Outcome.Untestable("a sample is empty");
        (double[] ranks, double ties) = Rank([.. first, .. second]);
        (double count, double pairs) = (ranks.Length, (double)first.Length * second.Length);
        double u = ranks[..first.Length].Sum() - first.Length * (first.Length + 1.0) / 2;
        double variance = pairs / 12 * (count + 1 - ties / (count * (count - 1)));
        if (ties == count * count * count - count)
            return new Outcome(u, 1, "all values are equal");
        if (ties > 0 || Math.Min(first.Length, second.Length) > 8 || pairs > 100_000)
            return new Outcome(u, TwoSided((Math.Abs(u - pairs / 2) - 0.5) / Math.Sqrt(variance)));

        // The ways to reach each U are the coefficients of a Gaussian binomial.
        (int small, int large) = (Math.Min(first.Length, second.Length), Math.Max(first.Length, second.Length));
        double[] ways = new double[(int)Math.Min(u, pairs - u) + 1];
        ways[0] = 1;
        for (int size = 1; size <= small; size++)
        {
            for (int sum = ways.Length - 1; sum >= large + size; sum--)
                ways[sum] -= ways[sum - large - size];
            for (int sum = size; sum < ways.Length; sum++)
                ways[sum] += ways[sum - size];
        }

        return new Outcome(u, Math.Min(1, 2 * ways.Sum() / SpecialFunctions.Binomial(ranks.Length, small)));
    }

    /// <summary>
    /// Wilcoxon's smaller sum of ranks. Zeros are dropped. Exact for up to 50 differences without ties or zeros; else normal, corrected for
    /// ties.
    /// </summary>
    public static Outcome SignedRank(double[] differences)
    {
        double[] signed = Array.FindAll(differences, difference => difference != 0);
        if (signed.Length == 0)
            return differences.Length == 0 ? Outcome.Untestable("there are no pairs") : new Outcome(0, 1, "all pairs are equal");
        (double[] ranks, double ties) = Rank(Array.ConvertAll(signed, Math.Abs));
        double count = ranks.Length, total = count * (count + 1) / 2;
        double positive = ranks.Where((_, index) => signed[index] > 0).Sum();
        double smaller = Math.Min(positive, total - positive);
        if (ties > 0 || count > 50 || count < differences.Length)
            return new Outcome(smaller, TwoSided((total / 2 - smaller) / Math.Sqrt(total * (2 * count + 1) / 12 - ties / 48)));

        double[] ways = new double[(int)smaller + 1];
        ways[0] = 1;
        for (int rank = 1; rank <= count; rank++)
        {
            for (int sum = ways.Length - 1; sum >= rank; sum--)
                ways[sum] += ways[sum - rank];
        }

        return new Outcome(smaller, Math.Min(1, 2 * ways.Sum() / Math.Pow(2, count)));
    }

    /// <summary>Each block has one value for each treatment, and its least has rank 1.</summary>
    public static (double[] MeanRanks, Outcome Test) Friedman(IReadOnlyList<double[]> blocks)
    {
        if (blocks is not [{ Length: > 1 }, ..])
            return ([], Outcome.Untestable("no block has a run of every rival"));
        List<(double[] Ranks, double Ties)> ranked = [.. blocks.Select(Rank)];
        double[] means = [.. blocks[0].Select((_, treatment) => ranked.Average(block => block.Ranks[treatment]))];
        double width = means.Length, untied = 1 - ranked.Sum(block => block.Ties) / (blocks.Count * width * (width * width - 1));
        if (untied < 1e-12)
            return (means, new Outcome(0, 1, "all values in each block are equal"));
        double statistic = 12 * blocks.Count / (width * (width + 1)) * means.Sum(mean => Math.Pow(mean - (width + 1) / 2, 2)) / untied;
        return (means, new Outcome(statistic, SpecialFunctions.GammaUpperRegularized((width - 1) / 2, statistic / 2)));
    }

    /// <summary>Holm's step-down correction. Tests that could not be made do not count.</summary>
    public static double?[] Holm(IReadOnlyList<double?> values)
    {
        double?[] adjusted = new double?[values.Count];
        (int left, double floor) = (values.Count(value => value is not null), 0);
        foreach ((int index, double? value) in values.Index().Where(entry => entry.Item is not null).OrderBy(entry => entry.Item))
            adjusted[index] = floor = Math.Clamp(left-- * value!.Value, floor, 1);
        return adjusted;
    }

    private static double TwoSided(double deviate) => Math.Min(1, 2 * Normal.CDF(0, 1, -deviate));

    /// <summary>Also the sum of t^3 - t over groups of t equal values.</summary>
    private static (double[] Ranks, double Ties) Rank(double[] values)
    {
        (double[] ranks, double ties, int below) = (new double[values.Length], 0, 0);
        foreach (int[] equals in values.Index().GroupBy(entry => entry.Item, entry => entry.Index).OrderBy(group => group.Key)
            .Select(group => group.ToArray()))
        {
            foreach (int index in equals)
                ranks[index] = below + (equals.Length + 1) / 2.0;
            (ties, below) = (ties + Math.Pow(equals.Length, 3) - equals.Length, below + equals.Length);
        }

        return (ranks, ties);
    }
}
