using GpuBalancer.Search;

namespace GpuBalancer.Auto;

/// <summary>Stations of a line that a job rebuilds.</summary>
internal readonly record struct Segment(int First, int Count)
{
    public int End => First + Count;

    /// <summary>About this share of a line's stations and at least so many, around a given station or anywhere.</summary>
    public static Segment Pick(int stations, double share, int least, int? focus, RandomSource random)
    {
        int count = Math.Clamp((int)(share * random.Between(1, 1.5) * stations + random.NextDouble()), Math.Min(least, stations), stations);
        // Segments that stick out are pushed back in, so that the ends of the line are rebuilt as often as its middle.
        int first = focus - random.Below(count) ?? random.Below(stations + count / 2) - count / 2;
        return new Segment(Math.Clamp(first, 0, stations - count), count);
    }
}
