using GpuBalancer.Pareto;

namespace GpuBalancer;

/// <summary>
/// Quality indicators of fronts. All objectives are minimised, and values are taken as they are: scale them first where their units differ.
/// Every method throws <see cref="InputException"/> for an empty front, a value that is not finite, or points of different lengths.
/// </summary>
public static class Indicators
{
    /// <summary>The exact volume that the front dominates within the reference point. Points beyond that add nothing.</summary>
    public static double Hypervolume(IReadOnlyList<IReadOnlyList<double>> front, IReadOnlyList<double> referencePoint) =>
        Checked(front, [referencePoint], (points, corner) => Pareto.Hypervolume.Of(points, corner[0]));

    /// <summary>
    /// The front's hypervolume over the reference front's. The corner lies a tenth of that front's range beyond its worst values.
    /// </summary>
    public static double HypervolumeRatio(IReadOnlyList<IReadOnlyList<double>> front, IReadOnlyList<IReadOnlyList<double>> reference) =>
        Checked(front, reference,
            (points, targets) => new ReferenceSet(targets, Ranges.Of(targets), isNormalised: true).Hvr(points)!.Value);

    /// <summary>GD: the mean Euclidean distance from a point of the front to the nearest of the reference.</summary>
    public static double Gd(IReadOnlyList<IReadOnlyList<double>> front, IReadOnlyList<IReadOnlyList<double>> reference) =>
        Igd(reference, front);

    /// <summary>IGD: the mean Euclidean distance from a point of the reference to the nearest of the front.</summary>
    public static double Igd(IReadOnlyList<IReadOnlyList<double>> front, IReadOnlyList<IReadOnlyList<double>> reference) =>
        Checked(front, reference, Distances.Igd);

    /// <summary>IGD+: as IGD, but only the objectives in which the front's point is worse count.</summary>
    public static double IgdPlus(IReadOnlyList<IReadOnlyList<double>> front, IReadOnlyList<IReadOnlyList<double>> reference) =>
        Checked(front, reference, Distances.IgdPlus);

    /// <summary>The least amount by which the front must be shifted to cover the reference.</summary>
    public static double EpsilonAdditive(IReadOnlyList<IReadOnlyList<double>> front, IReadOnlyList<IReadOnlyList<double>> reference) =>
        Checked(front, reference, Distances.EpsilonAdditive);

    /// <summary>
    /// The least factor by which the front must be divided to cover the reference. 0 / 0 counts as 1. Null if no factor does it, or signs
    /// are mixed.
    /// </summary>
    public static double? EpsilonMultiplicative(
        IReadOnlyList<IReadOnlyList<double>> front, IReadOnlyList<IReadOnlyList<double>> reference) =>
        Checked(front, reference, Distances.EpsilonMultiplicative);

    /// <summary>Zitzler's C: the share of the other front's points that this one matches or dominates.</summary>
    public static double Coverage(IReadOnlyList<IReadOnlyList<double>> front, IReadOnlyList<IReadOnlyList<double>> other) =>
        Checked(front, other, Distances.Coverage);

    /// <summary>The cobot paper's CP: GD with each objective scaled to the reference's range.</summary>
    public static double Convergence(IReadOnlyList<IReadOnlyList<double>> front, IReadOnlyList<IReadOnlyList<double>> reference) =>
        Checked(front, reference, (points, targets) => new ReferenceSet(targets, Ranges.Of(targets), isNormalised: true).Cp(points));

    /// <summary>
    /// The cobot paper's SP: 0 for evenly spaced points that reach the reference's ends. Null unless there are two objectives.
    /// </summary>
    public static double? Spread(IReadOnlyList<IReadOnlyList<double>> front, IReadOnlyList<IReadOnlyList<double>> reference) =>
        Checked(front, reference, (points, targets) => new ReferenceSet(targets, Ranges.Of(targets), isNormalised: true).Sp(points));

    /// <summary>The empirical attainment function: the share of the runs that match or dominate a point.</summary>
    public static double Attainment(IReadOnlyList<IReadOnlyList<IReadOnlyList<double>>> runs, IReadOnlyList<double> point) =>
        Pareto.Attainment.At(Checked([.. runs, [point]])[..^1], [.. point]);

    /// <summary>The least points that at least this percentage of the runs attain. 0 gives the best surface, and 100 the worst.</summary>
    public static IReadOnlyList<IReadOnlyList<double>> AttainmentSurface(
        IReadOnlyList<IReadOnlyList<IReadOnlyList<double>>> runs, double percentile) =>
        Pareto.Attainment.Surface(Checked(runs), Pareto.Attainment.Level(percentile, runs.Count));

    private static T Checked<T>(IReadOnlyList<IReadOnlyList<double>> first, IReadOnlyList<IReadOnlyList<double>> second,
        Func<double[][], double[][], T> measure)
    {
        double[][][] both = Checked([first, second]);
        return measure(both[0], both[1]);
    }

    private static double[][][] Checked(IReadOnlyList<IReadOnlyList<IReadOnlyList<double>>> fronts) =>
        fronts is [[{ Count: > 0 } first, ..], ..]
            && fronts.All(front => front.Count > 0 && front.All(point => point.Count == first.Count && point.All(double.IsFinite)))
            ? [.. fronts.Select(front => front.Select(point => point.ToArray()).ToArray())]
            : throw new InputException(
                "a front is empty, or its points differ in length or are not finite. Give fronts of the same objectives.");
}
