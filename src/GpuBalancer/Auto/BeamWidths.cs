namespace GpuBalancer.Auto;

/// <summary>
/// Gives beams the width that uses a wanted amount of work, by remembering what a partial solution has lately cost at each depth of search.
/// </summary>
internal sealed class BeamWidths<TDepth> where TDepth : struct
{
    private readonly Dictionary<TDepth, double> workPerSolution = [];
    private TDepth depth;
    private double estimate;
    private long solutions;

    /// <summary>The widest beam of this much work, on a segment of one station.</summary>
    public double Reach(TDepth depth, double work, double firstGuess) => work / workPerSolution.GetValueOrDefault(depth, firstGuess);

    /// <summary>Starts a batch, and returns the width for a segment of so many stations.</summary>
    public Func<int, int> Begin(TDepth depth, double work, double firstGuess, int maxWidth)
    {
        (this.depth, estimate, solutions) = (depth, workPerSolution.GetValueOrDefault(depth, firstGuess), 0);
        return stations =>
        {
            int width = (int)Math.Clamp(work / estimate / stations, 1, maxWidth);
            solutions += (long)width * stations;
            return width;
        };
    }

    public void End(long spent) => workPerSolution[depth] = 0.5 * estimate + 0.5 * spent / solutions;
}
