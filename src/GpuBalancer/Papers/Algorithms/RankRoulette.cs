using GpuBalancer.Pareto;
using GpuBalancer.Search;

namespace GpuBalancer.Papers;

/// <summary>Roulette-wheel selection on which an individual of front k, counted from 1, has a share of 1 / k.</summary>
internal sealed class RankRoulette
{
    private double[] sums = [];
    private int count;

    public void Build(Population ranked)
    {
        Span<double> wheel = IndexSort.Reserve(ref sums, count = ranked.Count);
        for (int index = 0; index < count; index++)
            wheel[index] = (index == 0 ? 0 : wheel[index - 1]) + 1.0 / (ranked.Ranks[index] + 1);
    }

    public int Spin(RandomSource random)
    {
        int place = Array.BinarySearch(sums, 0, count, random.NextDouble() * sums[count - 1]);
        return Math.Min(place < 0 ? ~place : place, count - 1);
    }
}
