using GpuBalancer.Model;

namespace GpuBalancer.Checking;

/// <summary>
/// Holds a solution against the restrictions as the tasks state them, not as the searches know them. A task that is at no station has a
/// fault of its own, and none here.
/// </summary>
internal static class RestrictionCheck
{
    public static IEnumerable<string> Faults(Instance line, IReadOnlyList<Station> stations)
    {
        Dictionary<string, int> stationOf = Station.NumbersByTask(stations);
        List<LineTask> placed = [.. line.Tasks.Where(task => stationOf.ContainsKey(task.Name))];
        foreach (LineTask task in placed)
        {
            int here = stationOf[task.Name];
            foreach (string other in task.SameStationAs.Where(other => stationOf.GetValueOrDefault(other, here) != here))
                yield return $"tasks {task.Name} and {other} must share a station, but are at {here} and {stationOf[other]}";
            foreach (string other in task.NotWith.Where(other => stationOf.GetValueOrDefault(other) == here))
                yield return $"tasks {task.Name} and {other} must not share a station, but are both at {here}";
            if ((task.FixedStations.Count > 0 && !task.FixedStations.Contains(here)) || task.ExcludedStations.Contains(here))
                yield return $"task {task.Name} is at station {here}, but is {Restrictions.Describe(task)}";
        }

        ILookup<int, LineTask> tasksAt = placed.ToLookup(task => stationOf[task.Name]);
        foreach (IStationRule rule in line.Restrictions.Rules)
        {
            foreach (int station in Enumerable.Range(1, stations.Count)
                .Where(station => rule.Violations(station, [.. tasksAt[station]]) != 0))
            {
                yield return $"station {station} breaks the rule {rule.GetType().Name}";
            }
        }
    }
}
