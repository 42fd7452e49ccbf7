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
}
