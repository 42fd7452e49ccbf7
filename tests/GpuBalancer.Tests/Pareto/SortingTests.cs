using GpuBalancer.Pareto;

namespace GpuBalancer.Tests.Pareto;

public class SortingTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(5)]
    public void Both_sorters_agree_with_plain_peeling_despite_duplicates(int dimensions)
    {
        IFrontSorter[] sorters = [new DebSorter(), new EnsSorter()];
        for (int seed = 0; seed < 60; seed++)
        {
            Points points = RandomPoints.Draw(count: seed * 37 % 120, dimensions, range: 1 + seed % 4 * 5, seed);
            foreach (IFrontSorter sorter in sorters)
            {
                int[] ranks = new int[points.Count];
                sorter.Rank(points, ranks);
                Assert.Equal(RandomPoints.PlainRanks(points), ranks);
            }
        }
    }

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    public void Ens_sorts_one_front_of_100000_points_in_linear_memory(int dimensions)
    {
        const int count = 100_000;
        Points points =
            new([.. Enumerable.Range(0, count).SelectMany(point => new long[] { -point, point, -point }[..dimensions])], dimensions, count);
        int[] ranks = new int[count];
        Array.Fill(ranks, -1);
        long before = GC.GetAllocatedBytesForCurrentThread();
        new EnsSorter().Rank(points, ranks);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 64 * count);
        Assert.False(ranks.AsSpan().ContainsAnyExcept(0));
    }

    [Fact]
    public void Debs_sort_keeps_no_lists_of_dominated_points()
    {
        const int count = 3000;
        Points points = RandomPoints.Draw(count, 2, 1000, seed: 1);
        int[] ranks = new int[count];
        long before = GC.GetAllocatedBytesForCurrentThread();
        new DebSorter().Rank(points, ranks);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 16 * count);
    }
}
