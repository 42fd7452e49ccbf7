namespace GpuBalancer;

/// <summary>A feasible line.</summary>
public sealed class Solution
{
    internal Solution(IReadOnlyList<double> objectives, IReadOnlyList<Station> stations)
    {
        Objectives = objectives;
        Stations = stations;
    }

    /// <summary>The values of <see cref="Instance.Objectives"/>, in the instance's own units.</summary>
    public IReadOnlyList<double> Objectives { get; }

    /// <summary>The stations, from the start of the line.</summary>
    public IReadOnlyList<Station> Stations { get; }
}
