namespace GpuBalancer.Lines;

/// <summary>
/// When the tasks of one station start and finish, where several queues work side by side and wait for each other's tasks.
/// </summary>
internal static class Timetable
{
    /// <summary>Per queue and place; or null if the queues' orders contradict precedence, so that they would wait for ever.</summary>
    /// <param name="graph">The precedence.</param>
    /// <param name="queues">Each one's tasks in working order.</param>
    /// <param name="duration">By queue and task.</param>
    /// <param name="setup">By queue and task. It comes before the task, and a queue's first has none.</param>
    public static (long Start, long Finish)[][]? Of(PrecedenceGraph graph, int[][] queues, Func<int, int, long> duration,
        Func<int, int, long>? setup = null)
    {
        HashSet<int> here = [.. queues.SelectMany(queue => queue)];
        Dictionary<int, long> finished = [];
        (long Start, long Finish)[][] times = Array.ConvertAll(queues, queue => new (long, long)[queue.Length]);
        int[] heads = new int[queues.Length];
        for (bool hasMoved = true; hasMoved;)
        {
            hasMoved = false;
            for (int queue = 0; queue < queues.Length; queue++)
            {
                for (; heads[queue] < queues[queue].Length; heads[queue]++, hasMoved = true)
                {
                    int task = queues[queue][heads[queue]];
                    int[] awaited = Array.FindAll(graph.Predecessors[task], here.Contains);
                    if (!Array.TrueForAll(awaited, finished.ContainsKey))
                        break;
                    long start = heads[queue] == 0 ? 0 : times[queue][heads[queue] - 1].Finish + (setup?.Invoke(queue, task) ?? 0);
                    foreach (int predecessor in awaited)
                        start = Math.Max(start, finished[predecessor]);
                    times[queue][heads[queue]] = (start, finished[task] = start + duration(queue, task));
                }
            }
        }

        return heads.Zip(queues).All(pair => pair.First == pair.Second.Length) ? times : null;
    }
}
