namespace GpuBalancer.Lines;

/// <summary>A solution on its way into a result. Its stations are made on demand, since a front can have thousands.</summary>
/// <param name="Point">Its scaled objectives, which the plain evaluator must confirm.</param>
/// <param name="Stations">Its stations, without their times.</param>
internal sealed record Candidate(long[] Point, Func<IReadOnlyList<Station>> Stations)
{
    /// <summary>Whether it is one that the user gave to start from.</summary>
    public bool IsStart { get; init; }

    public static Candidate Of(LineEvaluation line) => new(line.Objectives, () => line.Stations);
}
