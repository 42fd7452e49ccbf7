namespace GpuBalancer.Lines;

/// <summary>The constraints that all lines share: every task once, and none before a predecessor.</summary>
internal static class AssignmentCheck
{
    /// <summary>
    /// Returns each station's tasks as indices, with -1 for an unknown id. Unless they are in order, only their stations count.
    /// </summary>
    public static int[][] Resolve(PrecedenceGraph graph, IReadOnlyList<Station> stations, List<string> faults, bool isInOrder = true)
    {
        int[][] resolved = new int[stations.Count][];
        int[] stationOf = new int[graph.Count], positionOf = new int[graph.Count];
        for (int station = 1, position = 0; station <= stations.Count; station++)
        {
            IReadOnlyList<AssignedTask> entries = stations[station - 1].Tasks;
            resolved[station - 1] = new int[entries.Count];
            for (int entry = 0; entry < entries.Count; entry++)
            {
                string name = entries[entry].Task;
                int task = resolved[station - 1][entry] = graph.Indices.GetValueOrDefault(name, -1);
                if (task < 0)
                    faults.Add($"station {station} has task {name}, which the instance does not");
                else if (stationOf[task] != 0)
                    faults.Add($"task {name} is at station {stationOf[task]} and again at station {station}");
                else
                    (stationOf[task], positionOf[task]) = (station, isInOrder ? position++ : station);
            }
        }

        for (int task = 0; task < graph.Count; task++)
        {
            if (stationOf[task] == 0)
            {
                faults.Add($"task {graph.Names[task]} is at no station");
                continue;
            }

            foreach (int predecessor in graph.Predecessors[task])
            {
                if (positionOf[predecessor] > positionOf[task])
                {
                    faults.Add($"task {graph.Names[task]} (station {stationOf[task]}) comes before its predecessor "
                        + $"{graph.Names[predecessor]} (station {stationOf[predecessor]})");
                }
            }
        }

        return resolved;
    }

    /// <summary>The faults of a plan that lists tasks in a place which its problem does not have. No evaluator reads those.</summary>
    public static IEnumerable<string> Misplaced(string problem, IReadOnlyList<Station> plan)
    {
        (bool hasSides, bool hasWorkers) = (problem == "two-sided", problem == "multi-manned");
        foreach ((int index, Station station) in plan.Index())
        {
            if (station.Tasks.Count > 0 && (hasSides || hasWorkers))
                yield return $"station {index + 1} lists tasks of its own, but each belongs to a {(hasSides ? "side" : "worker")}";
            if (!hasSides && (station.Left?.Tasks.Count > 0 || station.Right?.Tasks.Count > 0))
                yield return $"station {index + 1} lists tasks on a side, which a {problem} line does not have";
            if (!hasWorkers && station.Workers.Any(place => place.Tasks.Count > 0))
                yield return $"station {index + 1} lists tasks by worker, which a {problem} line does not have";
        }
    }
}
