namespace GpuBalancer;

/// <summary>A station of a line, with its equipment and its work.</summary>
public sealed record Station
{
    /// <summary>The robot or cobot type, counted from 1; null if there is none.</summary>
    public int? Robot { get; init; }

    /// <summary>On a cobot line, whether a worker stands here; otherwise null.</summary>
    public bool? Worker { get; init; }

    /// <summary>On a multi-manned line, the workers, who hold the tasks; otherwise empty.</summary>
    public IReadOnlyList<Workplace> Workers { get; init; } = [];

    /// <summary>On a two-sided line, the left side, which holds its tasks; otherwise null.</summary>
    public Workplace? Left { get; init; }

    /// <summary>On a two-sided line, the right side, which holds its tasks; otherwise null.</summary>
    public Workplace? Right { get; init; }

    /// <summary>The tasks in working order, where the station works on one at a time.</summary>
    public IReadOnlyList<AssignedTask> Tasks { get; init; } = [];

    /// <summary>When its work is done, for the slowest model. Computed, so a plan can leave it out.</summary>
    public double Load { get; init; }

    internal bool IsEmpty => Tasks.Count == 0 && !AllTasks.Any();

    internal IEnumerable<AssignedTask> AllTasks => Tasks.Concat(Workplaces.SelectMany(at => at.Place.Tasks));

    /// <summary>Those who work side by side, each with its name in a table: a worker's number, or a side.</summary>
    internal IEnumerable<(string Name, Workplace Place)> Workplaces =>
        (Left ?? Right) is null
            ? Workers.Select(place => ($"{place.Worker}", place))
            : [("left", Left ?? new Workplace()), ("right", Right ?? new Workplace())];

    /// <summary>Each task's station, counted from 1.</summary>
    internal static Dictionary<string, int> NumbersByTask(IReadOnlyList<Station> stations) =>
        stations.SelectMany((station, index) => station.AllTasks.Select(task => (task.Task, index + 1)))
            .DistinctBy(entry => entry.Task).ToDictionary();
}
