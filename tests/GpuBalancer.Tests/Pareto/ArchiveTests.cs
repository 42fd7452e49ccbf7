using GpuBalancer.Kernels;
using GpuBalancer.Pareto;

namespace GpuBalancer.Tests.Pareto;

public class ArchiveTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(5)]
    public void The_archive_holds_the_first_individual_of_each_non_dominated_point(int dimensions)
    {
        for (int seed = 0; seed < 10; seed++)
        {
            Points points = RandomPoints.Draw(300, dimensions, range: 3 + seed * seed * 3, seed);
            // Close to a plane, so that fronts are large.
            for (int point = 0; point < points.Count && dimensions > 1; point++)
                points.Values[point * dimensions] = points[point, 0] % 3 - points[point][1..].ToArray().Sum();
            Archive archive = new(dimensions, 1);
            for (int point = 0; point < points.Count; point++)
                archive.Add(points[point], [(ushort)point]);

            int[] ranks = RandomPoints.PlainRanks(points);
            IEnumerable<int> expected = Enumerable.Range(0, points.Count).Where(point => ranks[point] == 0)
                .DistinctBy(point => string.Join(' ', points[point].ToArray()));
            Assert.Equal(expected, Enumerable.Range(0, archive.Count).Select(member => (int)archive.Genes(member)[0]).Order());
            for (int member = 0; member < archive.Count; member++)
            {
                Assert.Equal(points[archive.Genes(member)[0]], archive.Points[member]);
                Assert.Equal(member, archive.IndexOf(archive.Points[member]));
            }
        }
    }

    [Fact]
    public void An_infeasible_individual_is_never_admitted() =>
        Assert.False(new Archive(2, 1).Add([Penalty.Infeasible + 1, Penalty.Infeasible + 1], [0]));
}
