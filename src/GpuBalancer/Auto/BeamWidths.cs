namespace GpuBalancer.Auto;

/// <summary>Gives beams the width that uses a wanted amount of work, by remembering what a partial solution has lately cost.</summary>
internal sealed class BeamWidths(double firstGuess)
{
    private double workPerSolution = firstGuess;

    /// <summary>The width for a segment of so many stations.</summary>
    public int For(double work, int stations, int most) => (int)Math.Clamp(work / workPerSolution / stations, 1, most);

    /// <summary>Takes the work of a batch, and the sum over its beams of width times stations.</summary>
    public void Record(long work, long solutions) => workPerSolution = 0.5 * workPerSolution + 0.5 * work / solutions;
}
