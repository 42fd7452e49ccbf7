using GpuBalancer.Checking;
using GpuBalancer.Model;
using GpuBalancer.Pareto;
using GpuBalancer.Search;

namespace GpuBalancer.Auto;

/// <summary>
/// Lowers peak loads on a two-sided or multi-manned line at a takt, by searching again at a shorter one. The type II problem cannot serve
/// here, since it would use every workplace.
/// </summary>
/// <param name="line">At its own takt.</param>
/// <param name="limits">Of all searches together.</param>
/// <param name="stop">That of levelling.</param>
internal sealed class TighterTakt(Instance line, SolveOptions limits, LevellingLimit stop)
{
    private const int Bisections = 6, Descents = 16;

    /// <summary>On a longer line a short search does not come back to a point that has costs or energy.</summary>
    private const int MostTasksForFronts = 12;

    private readonly StationModel model = StationModel.For(line);

    public static bool SuitsFront(Instance line) =>
        line.Has(Features.SideBySide) && line.Has(Features.GivenCycleTime) && line.TaskCount <= MostTasksForFronts;

    /// <summary>By bisection, for a two-sided line whose only objectives are stations and sides.</summary>
    public Balance Lowered(Balance start)
    {
        long sides = start.Objectives[1], peak = PeakOf(start);
        long low = Math.Max(1, TaktLine.Of(line).LeastTimes.Max(times => Math.Max(times.Max(), (times.Sum() + sides - 1) / sides)));
        for (int searches = 0; low < peak && searches < Bisections && !stop.IsRaised;)
        {
            long middle = (low + peak - 1) / 2;
            Instance? faster = At(middle);
            bool isPossible = faster is not null && Dominance.Covers(TaktBounds.Of(faster).Values, start.Objectives);
            searches += isPossible ? 1 : 0;
            List<Balance> front = isPossible ? Search(faster!, Bisections) : [];
            if (front.Find(found => Dominance.Covers(found.Objectives, start.Objectives)) is Balance lower)
                (start, peak) = (lower, PeakOf(lower));
            else
                low = middle + 1;
        }

        return start;
    }

    /// <summary>
    /// Searches just below each peak of some solutions, the highest first, and replaces those that it matches. It finds the ones of
    /// another shape, which the moves of a chain do not reach.
    /// </summary>
    public void Lower(List<Balance> solutions, List<int> chosen, Func<Balance, Balance> polish)
    {
        for (long searches = 0, takt = long.MaxValue; searches < Descents && !stop.IsRaised; searches++)
        {
            takt = chosen.Select(index => PeakOf(solutions[index])).Where(peak => peak <= takt).DefaultIfEmpty().Max() - 1;
            if (takt < 1 || At(takt) is not Instance faster)
                return;
            List<Balance> front = Search(faster, Descents);
            foreach (int index in chosen.Where(index => PeakOf(solutions[index]) > takt))
            {
                if (front.Find(found => Dominance.Covers(found.Objectives, solutions[index].Objectives)) is Balance lower)
                    solutions[index] = polish(lower);
            }
        }
    }

    /// <summary>Null if it plainly has no solution.</summary>
    private Instance? At(long takt)
    {
        try
        {
            Instance faster = line.AtCycleTime(takt / (decimal)line.LoadScale.Factor);
            faster.RequireFeasible();
            return faster;
        }
        catch (InfeasibleException)
        {
            return null;
        }
    }

    /// <summary>One of so many. The solutions are scored again, since energy may depend on the takt.</summary>
    private List<Balance> Search(Instance faster, int searches)
    {
        SolveOptions share = limits with { Evaluations = 1 + limits.Evaluations / searches, Time = limits.Time / searches };
        return [.. AutoSearch.FrontOf(faster, share, null, stop.Cancellation).Select(found => line.Score(found.Copy()))];
    }

    private long PeakOf(Balance solution) => Enumerable.Range(0, solution.Stations).Max(station => model.LoadOf(solution, station));
}
