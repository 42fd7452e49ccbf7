namespace GpuBalancer.Auto;

/// <summary>
/// Turns a trade-off into points. Each stands for a range of the first objective: it has the range's start, and the other objectives'
/// bounds at its end. Ranges end where the solutions' gaps are read off, so that those lose nothing by the steps.
/// </summary>
internal sealed class BoundStaircase(ITradeOff tradeOff, long[] ideal)
{
    private const int EvenSteps = 48, MostSolutions = 300;

    public long[][] Near(long[][] front)
    {
        long[] ends = Ends(front);
        List<long[]> points = [];
        for (long start = ideal[0], end = 0; end < long.MaxValue; start = end + (end < long.MaxValue ? 1 : 0))
        {
            end = long.MaxValue;
            foreach (long candidate in ends)
                end = candidate >= start ? Math.Min(end, candidate) : end;
            long[] point = end == long.MaxValue ? (long[])ideal.Clone() : At(end);
            point[0] = start;
            if (IsReachable(point) && (points.Count == 0 || !Allows(points[^1], point)))
                points.Add(point);
        }

        return points.ToArray();
    }

    private long[] Ends(long[][] front)
    {
        FrontBound.RangeOf(front, out _, out long last);
        int solutions = Math.Min(front.Length, MostSolutions), count = 0;
        long[] ends = new long[2 * solutions + EvenSteps + 2];
        for (int turn = 0; turn < solutions; turn++)
        {
            long[] solution = front[(int)((long)turn * front.Length / solutions)];
            ends[count++] = solution[0];
            ends[count++] = FirstThatAllows(solution, solution[0]) - 1;
        }

        for (int step = 0; step <= EvenSteps; step++)
            ends[count++] = ideal[0] + (long)((double)(last - ideal[0]) * step / EvenSteps);

        // Beyond this the trade-off adds nothing, or is too far from the front to matter.
        ends[count] = FirstThatAllows(ideal, 2 * last) - 1;
        return ends;
    }

    private long FirstThatAllows(long[] point, long high)
    {
        long low = ideal[0];
        while (low < high)
        {
            long middle = low + (high - low) / 2;
            if (Allows(At(middle), point))
                high = middle;
            else
                low = middle + 1;
        }

        return low;
    }

    private long[] At(long first)
    {
        long[] bounds = (long[])ideal.Clone();
        tradeOff.Raise(first, bounds);
        return bounds;
    }

    /// <summary>In all objectives but the first.</summary>
    private static bool Allows(long[] bounds, long[] point)
    {
        for (int objective = 1; objective < bounds.Length; objective++)
        {
            if (bounds[objective] > point[objective])
                return false;
        }

        return true;
    }

    private static bool IsReachable(long[] bounds)
    {
        foreach (long bound in bounds)
        {
            if (bound == ITradeOff.Unreachable)
                return false;
        }

        return true;
    }
}
