namespace GpuBalancer.Model;

/// <summary>Stations, counted from 0, as rising ranges. The last may have no end, since a line's length need not be known.</summary>
internal sealed class StationSet
{
    /// <summary>Beyond any station, and small enough to add to.</summary>
    public const int NoEnd = int.MaxValue / 2;

    private StationSet((int First, int Last)[] ranges) => Ranges = ranges;

    public static StationSet All { get; } = new([(0, NoEnd)]);

    public (int First, int Last)[] Ranges { get; }

    public static StationSet Of(IEnumerable<int> stations) => new(
        [.. stations.Distinct().Order().Index().GroupBy(station => station.Item - station.Index, station => station.Item)
            .Select(run => (run.First(), run.Last()))]);

    public bool Contains(int station) => Nearest(station, 1) == station;

    /// <summary>The first member from a station on, or with a step of -1 the last up to it; out of range if there is none.</summary>
    public int Nearest(int station, int step)
    {
        int before = -NoEnd;
        foreach ((int first, int last) in Ranges)
        {
            if (station <= last)
                return station >= first ? station : step > 0 ? first : before;
            before = last;
        }

        return step > 0 ? NoEnd : before;
    }

    public StationSet Complement() => new(
        [.. Ranges.Select(range => range.Last + 1).Prepend(0).Zip(Ranges.Select(range => range.First - 1).Append(NoEnd))
            .Where(gap => gap.First <= gap.Second)]);

    public StationSet Intersect(StationSet other) => new(
    [
        .. from mine in Ranges
           from theirs in other.Ranges
           where mine.First <= theirs.Last && theirs.First <= mine.Last
           select (Math.Max(mine.First, theirs.First), Math.Min(mine.Last, theirs.Last)),
    ]);
}
