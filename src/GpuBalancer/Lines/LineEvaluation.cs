namespace GpuBalancer.Lines;

/// <summary>A plain evaluator's answer: scaled objectives and the stations with their times, valid only if there are no faults.</summary>
internal sealed record LineEvaluation(long[] Objectives, IReadOnlyList<Station> Stations, IReadOnlyList<string> Faults)
{
    /// <summary>The objectives in the instance's units, where they are known more exactly than the scaled ones.</summary>
    public double[]? Reported { get; init; }

    public IReadOnlyDictionary<string, double> Measures { get; init; } =
        System.Collections.ObjectModel.ReadOnlyDictionary<string, double>.Empty;
}
