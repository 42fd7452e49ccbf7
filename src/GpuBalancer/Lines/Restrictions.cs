namespace GpuBalancer.Lines;

/// <summary>Zoning and fixed stations. On a two-sided line they speak of mated stations.</summary>
/// <param name="Together">Pairs of tasks that must share a station.</param>
/// <param name="Apart">Pairs that must not.</param>
/// <param name="Fixed">By task, the stations that it may take, rising and counted from 0.</param>
internal sealed record Restrictions(List<(int, int)> Together, List<(int, int)> Apart, Dictionary<int, int[]> Fixed)
{
    public static readonly Restrictions None = new([], [], []);

    public bool IsEmpty => Together.Count + Apart.Count + Fixed.Count == 0;

    /// <summary>A line may need up to this many empty stations, to bring a fixed task to its place.</summary>
    public int MostEmptyStations => Fixed.Values.Select(stations => stations[^1]).DefaultIfEmpty().Max();

    public bool Allows(int task, int station) =>
        !Fixed.TryGetValue(task, out int[]? stations) || Array.BinarySearch(stations, station) >= 0;

    /// <summary>A task that is at no station has a fault of its own, and none here.</summary>
    public IEnumerable<string> Faults(IReadOnlyList<string> names, IReadOnlyList<Station> stations)
    {
        Dictionary<string, int> places = Station.NumbersByTask(stations);
        int[] at = [.. names.Select(name => places.GetValueOrDefault(name))];
        return
        [
            .. Together.Where(pair => at[pair.Item1] != at[pair.Item2] && at[pair.Item1] * at[pair.Item2] > 0)
                .Select(pair => $"tasks {names[pair.Item1]} and {names[pair.Item2]} must share a station, "
                    + $"but are at {at[pair.Item1]} and {at[pair.Item2]}"),
            .. Apart.Where(pair => at[pair.Item1] == at[pair.Item2] && at[pair.Item1] > 0)
                .Select(pair =>
                    $"tasks {names[pair.Item1]} and {names[pair.Item2]} must not share a station, but are both at {at[pair.Item1]}"),
            .. Fixed.Where(task => at[task.Key] > 0 && !Allows(task.Key, at[task.Key] - 1))
                .Select(task => $"task {names[task.Key]} is at station {at[task.Key]}, but is fixed to {Describe(task.Value)}"),
        ];
    }

    public static string Describe(int[] stations) =>
        $"station {string.Join(" or ", stations.Take(12).Select(station => station + 1))}{(stations.Length > 12 ? " or ..." : "")}";
}
