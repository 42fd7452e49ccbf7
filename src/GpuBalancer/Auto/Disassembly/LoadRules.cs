using GpuBalancer.Model;

namespace GpuBalancer.Auto;

/// <summary>The restrictions of a product of up to 30 parts, for sets of parts and of stations that are bits.</summary>
internal sealed class LoadRules(Restrictions restrictions)
{
    private readonly int[] together = Sets(restrictions.Together), apart = Sets(restrictions.Apart);

    private readonly (int Part, long Stations)[] fixings = [.. restrictions.Allowed.Select(part =>
        (1 << part.Key, Enumerable.Range(0, RemovalProgramme.MostParts).Where(part.Value.Contains).Sum(station => 1L << station)))];

    public int FixedParts { get; } = restrictions.Allowed.Keys.Sum(part => 1 << part);

    /// <summary>The stations that may hold exactly these parts.</summary>
    public long StationsFor(int load)
    {
        long stations = -1;
        foreach (int pair in together)
            stations = (load & pair) == 0 || (load & pair) == pair ? stations : 0;
        foreach (int pair in apart)
            stations = (load & pair) == pair ? 0 : stations;
        foreach ((int part, long allowed) in fixings)
            stations &= (load & part) == 0 ? -1 : allowed;
        return stations;
    }

    private static int[] Sets(List<(int First, int Second)> pairs) => [.. pairs.Select(pair => (1 << pair.First) | (1 << pair.Second))];
}
