using GpuBalancer.Pareto;
using GpuBalancer.Search;

namespace GpuBalancer.Tests.Pareto;

internal static class RandomPoints
{
    /// <summary>A small range gives many ties and duplicates.</summary>
    public static Points Draw(int count, int dimensions, int range, int seed)
    {
        RandomSource random = new(seed);
        return new Points([.. Enumerable.Range(0, count * dimensions).Select(_ => (long)random.Below(range))], dimensions, count);
    }

    public static Points Of(params long[][] points) => new([.. points.SelectMany(point => point)], points[0].Length, points.Length);

    /// <summary>The plain twin of the sorters: peel off the non-dominated points until none is left.</summary>
    public static int[] PlainRanks(Points points)
    {
        long[][] rows = [.. points.Values.Chunk(points.Dimensions)];
        int[] ranks = new int[points.Count];
        List<int> left = [.. Enumerable.Range(0, points.Count)];
        while (left.Count > 0)
        {
            List<int> all = left;
            left = all.FindAll(point => all.Exists(
                other => !rows[other].SequenceEqual(rows[point]) && rows[other].Zip(rows[point]).All(pair => pair.First <= pair.Second)));
            left.ForEach(point => ranks[point]++);
        }

        return ranks;
    }
}
