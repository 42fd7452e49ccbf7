using System.Globalization;

namespace GpuBalancer.Benchmarks;

/// <summary>Compares two-objective fronts.</summary>
internal static class Fronts
{
    public static List<double[]> Read(string path) =>
        [.. File.ReadLines(path).Where(line => line.Length > 0 && line[0] != '#')
            .Select(line => Array.ConvertAll(line.Split(' '), Number))];

    public static List<double[]> Of(Result result) => [.. result.Solutions.Select(solution => solution.Objectives.ToArray())];

    public static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    /// <summary>Both objectives are scaled to the reference's range, and the corner is (1.1, 1.1).</summary>
    public static double HypervolumeRatio(List<double[]> front, List<double[]> reference)
    {
        double[] low = [reference.Min(point => point[0]), reference.Min(point => point[1])];
        double[] span = [.. low.Select((least, axis) => reference.Max(point => point[axis]) - least is > 0 and double range ? range : 1)];
        return Volume(front) / Volume(reference);

        double Volume(List<double[]> points)
        {
            double ceiling = 1.1, volume = 0;
            foreach ((double x, double y) in points.Select(point => ((point[0] - low[0]) / span[0], (point[1] - low[1]) / span[1])).Order())
                (volume, ceiling) = x < 1.1 && y < ceiling ? (volume + (1.1 - x) * (ceiling - y), y) : (volume, ceiling);
            return volume;
        }
    }

    /// <summary>How many of the reference's points the front matches or dominates.</summary>
    public static int Covered(List<double[]> front, List<double[]> reference) =>
        reference.Count(target => front.Exists(point => point.Zip(target).All(pair => pair.First <= pair.Second + 1e-6)));
}
