using GpuBalancer.Model;

namespace GpuBalancer.Auto;

/// <summary>The restrictions of a small line, for sets of tasks and of stations that are the bits of one word.</summary>
internal sealed class LoadRules(Restrictions restrictions)
{
    public const int MostStations = 64;

    private readonly long[] together = Sets(restrictions.Together), apart = Sets(restrictions.Apart);

    private readonly (long Task, long Stations)[] fixings = [.. restrictions.Allowed.Select(task =>
        (1L << task.Key, SetOf(Enumerable.Range(0, MostStations).Where(task.Value.Contains))))];

    /// <summary>Those that may not take every station.</summary>
    public long FixedTasks { get; } = SetOf(restrictions.Allowed.Keys);

    /// <summary>The stations that may hold exactly these tasks.</summary>
    public long StationsFor(long load)
    {
        long stations = -1;
        foreach (long pair in together)
            stations = (load & pair) == 0 || (load & pair) == pair ? stations : 0;
        foreach (long pair in apart)
            stations = (load & pair) == pair ? 0 : stations;
        foreach ((long task, long allowed) in fixings)
            stations &= (load & task) == 0 ? -1 : allowed;
        return stations;
    }

    /// <summary>Tasks or stations as the bits of one word.</summary>
    public static long SetOf(IEnumerable<int> members) => members.Aggregate(0L, (set, member) => set | (1L << member));

    private static long[] Sets(List<(int First, int Second)> pairs) => [.. pairs.Select(pair => SetOf([pair.First, pair.Second]))];
}
