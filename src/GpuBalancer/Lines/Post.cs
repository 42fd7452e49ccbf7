namespace GpuBalancer.Lines;

/// <summary>
/// One who works at a station, in the same form for every problem: the station itself, a side of it, or a member of its crew.
/// </summary>
internal sealed record Post(int Station, string? Side, int? Robot, int? Worker, bool? IsStaffed, IReadOnlyList<AssignedTask> Tasks)
{
    /// <summary>When its work is done, for the slowest model.</summary>
    public double Load { get; } =
        Math.Round(Tasks is [.., { Finishes.Count: > 0 } last] ? last.Finishes.Max() : Tasks.Sum(task => task.Time + task.Setup), 9);

    /// <summary>The time in tasks, without setups and waiting, for the busiest model.</summary>
    public double Work => Tasks is [{ Finishes.Count: > 0 and int models }, ..]
        ? Enumerable.Range(0, models).Max(model => Tasks.Sum(task => task.Finishes[model] - task.Starts[model]))
        : Tasks.Sum(task => task.Time);

    public static IEnumerable<Post> Of(IReadOnlyList<Station> stations) => stations.SelectMany((station, index) => station.Workplaces
        .Select(at => new Post(index + 1, at.Place.Worker is null ? at.Name : null, at.Place.Robot, at.Place.Worker, null, at.Place.Tasks))
        .DefaultIfEmpty(new Post(index + 1, null, station.Robot, null, station.Worker, station.Tasks)));
}
