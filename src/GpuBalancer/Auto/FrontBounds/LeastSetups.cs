using GpuBalancer.Search;

namespace GpuBalancer.Auto;

/// <summary>What each task adds to the setups of a station that has other tasks too, at least.</summary>
internal static class LeastSetups
{
    /// <summary>
    /// The cycle through a station's tasks leaves each once and enters each once. So a task counts with its shortest setup to another, and
    /// with the least that then remains of a setup to it.
    /// </summary>
    public static long[] Of(StationOption kind)
    {
        int tasks = kind.Times.Length;
        long[] least = new long[tasks];
        if (kind.Setups is not int[] forward || tasks == 1)
            return least;

        // Most rows and columns soon show a setup of 0, which ends the look at them.
        (int[] backward, int[] entering, int[] open) = (kind.Returns!, new int[tasks], new int[tasks]);
        for (int task = 0; task < tasks; task++)
            (entering[task], open[task]) = (int.MaxValue, task);
        for (int from = 0, openCount = tasks; from < tasks; from++)
        {
            (int row, int leaving) = (from * tasks, int.MaxValue);
            for (int to = 0; to < tasks && leaving > 0; to++)
                leaving = to == from ? leaving : Math.Min(leaving, Math.Min(forward[row + to], backward[row + to]));
            least[from] = leaving;
            for (int index = openCount - 1; index >= 0; index--)
            {
                int to = open[index];
                if (to != from)
                    entering[to] = Math.Min(entering[to], Math.Min(forward[row + to], backward[row + to]) - leaving);
                if (entering[to] == 0)
                    open[index] = open[--openCount];
            }
        }

        for (int task = 0; task < tasks; task++)
            least[task] += entering[task];
        return least;
    }
}
