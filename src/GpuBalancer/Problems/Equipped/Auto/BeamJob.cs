using GpuBalancer.Search.Auto;

namespace GpuBalancer.Problems.Equipped.Auto;

/// <summary>A beam search that is under way: what it rebuilds, so that its answer can be put back into the line.</summary>
/// <param name="Parent">The line whose other stations stay.</param>
/// <param name="Stretch">The stations that go.</param>
/// <param name="Stations">How many take their place.</param>
/// <param name="CycleTime">The limit that it builds to.</param>
/// <param name="IsBackward">Whether it builds from the end.</param>
/// <param name="IsStrict">Whether it drops what cannot be finished.</param>
internal sealed record BeamJob(Draft Parent, Stretch Stretch, int Stations, int CycleTime, bool IsBackward, bool IsStrict)
{
    public bool IsWholeLine => Stretch.Count == Parent.Stations;

    /// <summary>
    /// The parent with the new stations in place of the old. Tasks left over join the last one built, and stations not built get the
    /// cheapest option that the limits allow. Null if the output is no such line, which only a faulty device can cause.
    /// </summary>
    public Draft? Assemble(EquippedLine line, ReadOnlySpan<int> cells)
    {
        int start = Parent.Start(Stretch.First);
        ushort[] order = [.. Parent.Order];
        if (BeamLine.Read(cells, order.AsSpan(start..Parent.Ends[Stretch.End - 1]), IsBackward) is not BeamLine built)
            return null;
        List<int> sizes = built.Sizes;
        List<ushort> options = [];
        for (int station = 0, position = 0; station < sizes.Count; position += sizes[station++])
            options.Add(built.Tags[position]);

        int[] usage = new int[line.Capacities.Length];
        ushort[] before = Parent.Equipment[..Stretch.First], after = Parent.Equipment[Stretch.End..];
        if (options.Count > Stations || options.Exists(option => option >= line.Options.Length))
            return null;
        foreach (ushort option in usage.Length > 0 ? [.. before, .. options, .. after] : Array.Empty<ushort>())
            EquippedLine.Take(line.Options[option], usage);
        int last = Math.Min(options.Count, Stations - 1);
        while (options.Count < Stations)
        {
            options.Add(line.CheapestWithin(usage));
            sizes.Add(0);
            EquippedLine.Take(line.Options[options[^1]], usage);
        }

        sizes[last] += built.LeftOver;
        if (IsBackward)
        {
            sizes.Reverse();
            options.Reverse();
        }

        ushort[] ends = new ushort[Stations];
        for (int station = 0; station < Stations; station++)
            ends[station] = (ushort)(start += sizes[station]);
        return new Draft(line, order, [.. Parent.Ends[..Stretch.First], .. ends, .. Parent.Ends[Stretch.End..]],
            [.. before, .. options, .. after]);
    }
}
