namespace GpuBalancer.Auto;

/// <summary>
/// The tasks that may join the next station, each after its predecessors. A task comes right after the predecessor that makes it ready, so
/// the list is a forest in preorder, and a load that leaves a task out leaves out its whole subtree.
/// </summary>
internal sealed class CandidateTasks(Direction direction, int tasks)
{
    // By task: its open predecessors, and the longest chain of those.
    private readonly int[] waits = new int[tasks], chains = new int[tasks];
    private readonly int[] ready = new int[tasks];
    private int readyCount;

    public int Count { get; private set; }

    /// <summary>By position, as are the next two.</summary>
    public int[] Tasks { get; } = new int[tasks];

    public int[] Times { get; } = new int[tasks];

    /// <summary>The position after its subtree.</summary>
    public int[] Skips { get; } = new int[tasks];

    /// <summary>Turns to a partial solution.</summary>
    public void Begin(ReadOnlySpan<int> open)
    {
        foreach (int task in open)
            waits[task] = 0;
        foreach (int task in open)
        {
            foreach (int successor in direction.Successors[task])
                waits[successor]++;
        }

        readyCount = 0;
        foreach (int task in open)
        {
            ready[readyCount] = task;
            readyCount += waits[task] == 0 ? 1 : 0;
        }
    }

    /// <summary>Lists them for a station with these times.</summary>
    public void List(int[] times, int cycleTime)
    {
        Count = 0;
        foreach (int task in ready.AsSpan(0, readyCount))
        {
            if (times[task] <= cycleTime)
                Add(task, times, cycleTime);
        }

        foreach (int task in Tasks.AsSpan(0, Count))
        {
            foreach (int successor in direction.Successors[task])
                (waits[successor], chains[successor]) = (waits[successor] + 1, 0);
        }
    }

    /// <summary>Its depth is that of a chain of tasks within one cycle time.</summary>
    private void Add(int task, int[] times, int cycleTime)
    {
        int position = Count++, chain = chains[task] + times[task];
        (Tasks[position], Times[position]) = (task, times[task]);
        foreach (int successor in direction.Successors[task])
        {
            chains[successor] = Math.Max(chains[successor], chain);
            if (--waits[successor] == 0 && times[successor] <= cycleTime - chains[successor])
                Add(successor, times, cycleTime);
        }

        Skips[position] = Count;
    }
}
