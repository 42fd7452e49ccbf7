using GpuBalancer.Model;
using GpuBalancer.Search;

namespace GpuBalancer.Auto;

/// <summary>A beam search that is under way: what it rebuilds, so that its answer can be put back into its parent.</summary>
/// <param name="Parent">The solution whose other stations stay.</param>
/// <param name="Segment">The stations that go.</param>
/// <param name="Stations">How many take their place.</param>
/// <param name="CycleTime">The limit that it builds to.</param>
/// <param name="IsBackward">Whether it builds from the end.</param>
/// <param name="IsStrict">Whether it drops what cannot be finished.</param>
internal sealed record BeamJob(Balance Parent, Segment Segment, int Stations, int CycleTime, bool IsBackward, bool IsStrict)
{
    /// <summary>
    /// The parent with the new stations in place of the old. Tasks left over join the last one built, and stations not built get the
    /// cheapest option that the limits allow. Null if the output is no such solution, which only a faulty device can cause.
    /// </summary>
    public Balance? Assemble(SingleMannedLine line, ReadOnlySpan<int> cells)
    {
        int start = Parent.Start(Segment.First);
        ushort[] order = [.. Parent.Order];
        if (BeamResult.Read(cells, order.AsSpan(start..Parent.Ends[Segment.End - 1]), IsBackward) is not BeamResult built)
            return null;
        List<int> sizes = built.Sizes;
        List<ushort> options = [];
        for (int station = 0, position = 0; station < sizes.Count; position += sizes[station++])
            options.Add(built.Tags[position]);

        int[] usage = new int[line.Capacities.Length];
        ushort[] before = Parent.Equipment[..Segment.First], after = Parent.Equipment[Segment.End..];
        if (options.Count > Stations || options.Exists(option => option >= line.Options.Length))
            return null;
        foreach (ushort option in usage.Length > 0 ? [.. before, .. options, .. after] : Array.Empty<ushort>())
            SingleMannedLine.Take(line.Options[option], usage);
        int last = Math.Min(options.Count, Stations - 1);
        while (options.Count < Stations)
        {
            options.Add(line.CheapestWithin(usage));
            sizes.Add(0);
            SingleMannedLine.Take(line.Options[options[^1]], usage);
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
        return line.Solution(order, [.. Parent.Ends[..Segment.First], .. ends, .. Parent.Ends[Segment.End..]],
            [.. before, .. options, .. after]);
    }
}
