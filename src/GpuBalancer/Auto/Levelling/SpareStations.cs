using GpuBalancer.Model;
using GpuBalancer.Search;

namespace GpuBalancer.Auto;

/// <summary>Where more stations are given than can lower the cycle time: how many suffice, and what sets the cycle time.</summary>
/// <param name="Empty">The stations without a task.</param>
/// <param name="Sufficient">A count that keeps the cycle time. It comes from a short search, so on a long line a lower one may too.</param>
/// <param name="Bottlenecks">For each model, the workplace that finishes it last, and when.</param>
internal sealed record SpareStations(int Empty, int Sufficient, List<(Workplace Place, double Load)> Bottlenecks)
{
    /// <summary>The moves of a search for fewer stations: some milliseconds.</summary>
    private const int Moves = 200_000;

    /// <summary>Null unless a station is empty, or one task sets the cycle time and fewer stations keep it.</summary>
    public static SpareStations? Of(Instance instance, Solution solution)
    {
        IReadOnlyList<Station> stations = solution.Stations;
        List<(Workplace Place, double Load)> bottlenecks = BottlenecksOf([.. solution.Workplaces.Where(place => place.Tasks.Count > 0)]);
        int empty = stations.Where(station => station.IsEmpty).Sum(station => station.Copies);
        if (instance.Settings.Stations is null || (empty == 0 && bottlenecks.Exists(bottleneck => bottleneck.Place.Tasks.Count > 1)))
            return null;

        // An empty station may be what brings a fixed task to its place.
        Station[] needed = instance.Restrictions.DependOnPosition
            ? [.. stations.Reverse().SkipWhile(station => station.IsEmpty).Reverse()]
            : [.. stations.Where(station => !station.IsEmpty)];
        double cycleTime = solution.Objectives[0];
        int sufficient = instance.Has(Features.TwoSided) ? FewestMated(instance, needed.Length, cycleTime)
            : cycleTime == 0 ? needed.Sum(station => station.Copies)
            : (int)AutoSearch.Best(instance.AtCycleTime((decimal)cycleTime), Limits(instance, Moves), needed.ToBalance(instance))!
                .Objectives[0];
        return empty > 0 || sufficient < instance.StationCount ? new SpareStations(empty, sufficient, bottlenecks) : null;
    }

    private static List<(Workplace, double)> BottlenecksOf(List<Workplace> places) =>
    [
        .. Enumerable.Range(0, Math.Max(1, places[0].Tasks[0].Finishes.Count)).Select(model => places
            .Select(place => (Place: place, Load: place.Tasks[^1].Finishes.Count > 0 ? place.Tasks[^1].Finishes[model] : place.Load))
            .MaxBy(workplace => workplace.Load)),
    ];

    private static SolveOptions Limits(Instance instance, int moves) => new() { Evaluations = moves / instance.TaskCount };

    /// <summary>A two-sided line's cycle time is a sum over its models, which a takt is not. So this bisects on its stations.</summary>
    private static int FewestMated(Instance instance, int known, double cycleTime)
    {
        for (int low = 1; low < known;)
        {
            int middle = (low + known) / 2;
            (low, known) = Reaches(middle) ? (low, middle) : (middle + 1, known);
        }

        return known;

        bool Reaches(int stations)
        {
            try
            {
                Instance shorter = instance.OnStations(stations);
                shorter.RequireFeasible();
                return AutoSearch.Best(shorter, Limits(instance, Moves / 4), null) is Balance best
                    && shorter.ToUnits(best.Objectives)[0] <= cycleTime;
            }
            catch (InfeasibleException)
            {
                return false;
            }
        }
    }
}
