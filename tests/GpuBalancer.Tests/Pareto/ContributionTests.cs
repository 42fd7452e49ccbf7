using GpuBalancer.Pareto;

namespace GpuBalancer.Tests.Pareto;

public class ContributionTests
{
    [Theory]
    [InlineData(5)]
    [InlineData(1000)]
    public void It_is_the_difference_of_two_hypervolumes(int range)
    {
        (Points points, Archive archive, Contribution contribution) = (RandomPoints.Draw(400, 3, range, seed: 1), new(3, 0), new());
        for (int index = 0; index < points.Count; index++)
        {
            // Points near a plane seldom dominate each other.
            long[] point = [points[index, 0], points[index, 1], 2 * range - points[index, 0] - points[index, 1] + points[index, 2] / 2];
            double[][] before = [.. Enumerable.Range(0, archive.Count).Select(member => Doubles(archive.Points[member].ToArray()))];
            double[][] after = [.. before, Doubles(point)];
            double[] most = [.. point.Select((_, objective) => after.Max(member => member[objective]))];
            double[] spans = [.. most.Select((value, objective) => Math.Max(value - after.Min(member => member[objective]), 1))];
            double[] corner = [.. most.Zip(spans, (value, span) => value + 0.1 * span)];
            double gain = Hypervolume.Of(after, corner) - (before.Length == 0 ? 0 : Hypervolume.Of(before, corner));

            Assert.Equal(gain / (spans[0] * spans[1] * spans[2]), contribution.Of(point, archive.Points), tolerance: 1e-9);
            archive.Add(point, []);
        }

        static double[] Doubles(long[] values) => Array.ConvertAll(values, value => (double)value);
    }
}
