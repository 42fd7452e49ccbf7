using GpuBalancer.Model;
using GpuBalancer.Pareto;
using GpuBalancer.Search;

namespace GpuBalancer.Auto;

/// <summary>
/// Lowers the peak load of a two-sided solution at a takt, where stations and sides are the only objectives. The type II problem would use
/// every side. So this bisects on the takt, with a short search at each.
/// </summary>
internal static class TaktPeak
{
    private const int MostSearches = 6;

    /// <param name="line">At its own takt.</param>
    /// <param name="start">A feasible solution.</param>
    /// <param name="limits">Of all searches together.</param>
    /// <param name="stop">That of levelling.</param>
    public static Balance Lowered(Instance line, Balance start, SolveOptions limits, LevellingLimit stop)
    {
        SolveOptions each = limits with { Evaluations = 1 + limits.Evaluations / MostSearches, Time = limits.Time / MostSearches };
        (long low, long peak, int searches) = (LeastPeak(line, start.Objectives[1]), PeakOf(line, start), 0);
        while (low < peak && searches < MostSearches && !stop.IsRaised)
        {
            long middle = (low + peak - 1) / 2;
            Instance faster = line.AtCycleTime(middle / (decimal)line.LoadScale.Factor);
            bool isPossible = TaktFeasibility.Obstacle(faster) is null && Dominance.Covers(TaktBounds.Of(faster).Values, start.Objectives);
            searches += isPossible ? 1 : 0;
            if (isPossible && AutoSearch.Best(faster, each, null, stop.Cancellation) is Balance found
                && Dominance.Covers(found.Objectives, start.Objectives))
            {
                (start, peak) = (found, PeakOf(line, found));
            }
            else
            {
                low = middle + 1;
            }
        }

        return start;
    }

    private static long LeastPeak(Instance line, long sides) =>
        Math.Max(1, TaktLine.Of(line).LeastTimes.Max(times => Math.Max(times.Max(), (times.Sum() + sides - 1) / sides)));

    private static long PeakOf(Instance line, Balance solution)
    {
        var model = StationModel.For(line);
        return Enumerable.Range(0, solution.Stations).Max(station => model.LoadOf(solution, station));
    }
}
