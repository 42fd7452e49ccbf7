namespace GpuBalancer;

/// <summary>A feasible line.</summary>
public sealed class Solution
{
    private readonly Func<IReadOnlyList<Station>> readStations;
    private IReadOnlyList<Station>? stations;

    internal Solution(IReadOnlyList<double> objectives, IReadOnlyDictionary<string, double> measures,
        Func<IReadOnlyList<Station>> readStations) =>
        (Objectives, Measures, this.readStations) = (objectives, measures, readStations);

    /// <summary>The values of <see cref="Instance.Objectives"/>, in the instance's own units.</summary>
    public IReadOnlyList<double> Objectives { get; }

    /// <summary>Further figures by name: on a two-sided line "vertical_balance" and "horizontal_balance".</summary>
    public IReadOnlyDictionary<string, double> Measures { get; }

    /// <summary>Whether it is proven that no line dominates this one.</summary>
    public bool Proven { get; internal init; }

    /// <summary>The stations, from the start of the line.</summary>
    public IReadOnlyList<Station> Stations => stations ??= readStations();

    /// <summary>The stations, without keeping them: those of a front of thousands of lines would take hundreds of megabytes.</summary>
    internal IReadOnlyList<Station> ReadStations() => stations ?? readStations();
}
