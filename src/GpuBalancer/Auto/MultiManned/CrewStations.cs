using GpuBalancer.Model;
using GpuBalancer.Search;

namespace GpuBalancer.Auto;

/// <summary>Where the stations of a multi-manned line stand, if some tasks may not take every one.</summary>
internal static class CrewStations
{
    /// <summary>
    /// Takes a scored solution without empty stations, and adds those that bring its tasks to where they may be. Each hires the cheapest
    /// worker who is left. What still breaks the restrictions is its violation.
    /// </summary>
    public static Balance InPlace(Instance line, Balance solution)
    {
        if (FlatRestrictions.Of(line) is not FlatRestrictions restrictions)
            return solution;
        List<int> stations = [];
        int spare = line.Workforce.Count - solution.Equipment.Count(worker => worker != Balance.None);
        for (int station = 0; station < solution.Stations; stations.Add(station++))
        {
            int gap = line.Restrictions.NextFor(solution.Tasks(station), stations.Count) - stations.Count;
            if (gap > spare)
                continue;
            stations.AddRange(Enumerable.Repeat(-1, gap));
            spare -= gap;
        }

        if (stations.Count > solution.Stations)
            solution = Staffed(line, solution, stations);
        solution.Violation = (long)restrictions.Breaches(solution) * Kernels.Scalarisation.Fault;
        return solution;
    }

    private static Balance Staffed(Instance line, Balance compact, List<int> stations)
    {
        (Balance solution, Workforce workforce) = (compact.WithStations(stations), line.Workforce);
        solution.Objectives = [.. compact.Objectives];
        IEnumerable<int> cheapest = Enumerable.Range(0, workforce.Count).Except(compact.Equipment.Select(worker => (int)worker))
            .OrderBy(worker => workforce.HiringCosts[worker]);
        foreach ((int station, int worker) in solution.StationsWhere(areEmpty: true).Zip(cheapest))
        {
            solution.Equipment[station * line.Workplaces] = (ushort)worker;
            solution.Objectives[0] += workforce.StationCost + workforce.HiringCosts[worker];
        }

        return solution;
    }
}
