using GpuBalancer.Model;
using GpuBalancer.Pareto;

namespace GpuBalancer.Experiments;

/// <summary>The runs in some files, and what they are measured against. Maximised objectives are held with their signs turned.</summary>
internal sealed class FrontComparison
{
    private readonly int sign;
    private int objectives;

    public FrontComparison(IEnumerable<string> files, bool isUnion, bool isMaximised)
    {
        sign = isMaximised ? -1 : 1;
        Files = [.. files.Select(file => (file, isUnion ? [[.. Read(file).SelectMany(run => run)]] : Read(file)))];
    }

    public List<(string Name, double[][][] Runs)> Files { get; }

    public IEnumerable<(string File, int Number, double[][] Front)> Runs =>
        Files.SelectMany(file => file.Runs.Select((run, index) => (file.Name, index + 1, run)));

    /// <summary>From the user's signs to ours, or back.</summary>
    public double[] Turn(double[] point) => Array.ConvertAll(point, value => sign * value + 0.0);

    /// <summary>Without a file, the reference is the front of all the runs.</summary>
    public ReferenceSet ReferenceSet(string? referenceFile, double[]? corner, bool isNormalised)
    {
        if (corner is not null && corner.Length != objectives)
        {
            throw new InputException($"the reference point has {corner.Length} values, and the fronts {objectives} objectives. "
                + "Give one for each, between commas.");
        }

        double[][] reference = referenceFile is null
            ? Fronts.NonDominated(Runs.SelectMany(run => run.Front))
            : [.. Read(referenceFile).SelectMany(run => run)];
        return new ReferenceSet(reference, Ranges.Of(reference), isNormalised, corner is null || isNormalised ? corner : Turn(corner));
    }

    /// <summary>
    /// Lines of the field's format for attainment surfaces: a point, then its percentile. Without percentiles, every level.
    /// </summary>
    public IEnumerable<string> Surfaces(double[]? percentiles)
    {
        double[][][] runs = [.. Runs.Select(run => run.Front)];
        return (percentiles ?? [.. runs.Select((_, level) => 100.0 * (level + 1) / runs.Length)])
            .SelectMany(percentile =>
                Attainment.Surface(runs, Attainment.Level(percentile, runs.Length)).Select(point => Exactly([.. Turn(point), percentile])));
    }

    /// <summary>A point, then how much more often the first file's runs attain it than the second's.</summary>
    public IEnumerable<string> Differences() => Files is [var first, var second]
        ? Attainment.Differences(first.Runs, second.Runs).Select(entry => Exactly([.. Turn(entry.Point), Math.Round(entry.Difference, 12)]))
        : throw new InputException("a difference of attainment is between two files, each with the runs of one algorithm. Give two.");

    private static string Exactly(double[] values) =>
        string.Join(' ', values.Select(value => value.ToString(System.Globalization.CultureInfo.InvariantCulture)));

    private double[][][] Read(string file)
    {
        List<double[][]> runs = FrontFile.Read(file);
        objectives = objectives == 0 ? runs[0][0].Length : objectives;
        return runs.SelectMany(run => run).FirstOrDefault(point => point.Length != objectives) is double[] odd
            ? throw new InputException($"{file}: {Texts.Quote(Exactly(odd))} has {odd.Length} objectives, "
                + $"and the points before it {objectives}. Compare fronts of the same objectives.")
            : [.. runs.Select(run => Array.ConvertAll(run, Turn))];
    }
}
