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
    /// <summary>The number along the line of the station that is built first.</summary>
    public int FirstStation => Segment.First + (IsBackward ? Stations - 1 : 0);

    /// <summary>
    /// The parent with the new stations in place of the old. Tasks left over join the last one built, and stations not built get the
    /// cheapest option that the limits allow.
    /// </summary>
    public Balance Assemble(Instance instance, SingleMannedLine line, ReadOnlySpan<int> cells)
    {
        (int start, ushort[] order, int step) = (Parent.Start(Segment.First), [.. Parent.Order], IsBackward ? -1 : 1);
        Span<ushort> tasks = order.AsSpan(start..Parent.Ends[Segment.End - 1]);
        var built = BeamResult.Read(cells, tasks, IsBackward);
        (int[] sizes, ushort[] options, int next, int placed) = (new int[Stations], new ushort[Stations], 0, 0);
        Array.Fill(options, Balance.None);
        foreach (int size in built.Sizes)
        {
            // The cells do not show empty stations. There were some where a load may not stand.
            Span<ushort> load = tasks.Slice(IsBackward ? tasks.Length - placed - size : placed, size);
            next = (instance.Restrictions.NextFor(load, FirstStation + step * next, step) - FirstStation) * step;
            (sizes[next], options[next++], placed) = (size, built.Tags[placed], placed + size);
        }

        sizes[Math.Min(next, Stations - 1)] += built.LeftOver;
        if (IsBackward)
        {
            Array.Reverse(sizes);
            Array.Reverse(options);
        }

        ushort[] ends = Array.ConvertAll(sizes, size => (ushort)(start += size));
        ushort[] equipment = [.. Parent.Equipment[..Segment.First], .. options, .. Parent.Equipment[Segment.End..]];
        line.EquipCheaply(equipment, IsBackward);
        return line.Solution(order, [.. Parent.Ends[..Segment.First], .. ends, .. Parent.Ends[Segment.End..]], equipment);
    }
}
