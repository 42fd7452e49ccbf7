using GpuBalancer.Model;
using GpuBalancer.Search;
using static GpuBalancer.Kernels.RemovalSequence;

namespace GpuBalancer.Auto;

/// <summary>What restrictions and limits allow the open station of a <see cref="RemovalBeam"/>. It serves one beam.</summary>
internal sealed class RemovalRules
{
    private readonly Instance line;
    private readonly Partners partners;

    /// <summary>The places of the parts that have a last station, each with that station.</summary>
    private readonly (int Place, int Station)[] deadlines;

    /// <summary>The station's parts, and after them the one that was last asked about.</summary>
    private readonly ushort[] load;

    private int count, station;

    private RemovalRules(Instance line, RemovalGuide guide)
    {
        (this.line, partners, load) = (line, line.Derived(own => new Partners(own)), new ushort[guide.Steps.Length + 1]);
        int[]? latest = FlatRestrictions.Of(line) is { HasLists: true } windows ? windows.Latest : null;
        deadlines = latest is null ? []
            : [.. guide.Steps.Select((step, place) => (place, Last: latest[step.Part])).Where(due => due.Last < line.TaskCount)];
    }

    /// <summary>Null if the line has none.</summary>
    public static RemovalRules? For(Instance line, RemovalGuide guide) =>
        FlatRestrictions.Of(line) is null && !line.Has(Features.StationLimits) ? null : new RemovalRules(line, guide);

    /// <summary>Takes the station's parts from a beam's trail, backwards from a link; -1 stands for none.</summary>
    public void Open(List<(int Before, ushort Gene)> trail, int link, int number)
    {
        for ((count, station) = (0, number); link >= 0; link = (trail[link].Gene & Opens) != 0 ? -1 : trail[link].Before)
            load[count++] = (ushort)(trail[link].Gene & PartMask);
    }

    public bool Admits(int part)
    {
        load[count] = (ushort)part;
        return line.Restrictions.Allows(part, station) && !load.AsSpan(0, count).ContainsAny(partners.Apart[part])
            && (!line.Has(Features.StationLimits) || line.Limits.Excess(load.AsSpan(0, count + 1)) == 0);
    }

    /// <summary>With the part that was last admitted: whether it has all that must join its parts, and all that are due.</summary>
    public bool MayClose(in PartialRemoval solution)
    {
        ReadOnlySpan<ushort> parts = load.AsSpan(0, count + 1);
        foreach (ushort part in parts)
        {
            if (partners.Together[part].AsSpan().ContainsAnyExcept(parts))
                return false;
        }

        foreach ((int place, int last) in deadlines)
        {
            int offset = place - solution.Next;
            if (last <= station && offset >= 0 && (offset >= RemovalGuide.Window || (solution.Gone >> offset & 1) == 0))
                return false;
        }

        return true;
    }

    /// <summary>By part, those that it is zoned with.</summary>
    private sealed class Partners(Instance line)
    {
        public ushort[][] Together { get; } = Lists(line.TaskCount, line.Restrictions.Together);

        public ushort[][] Apart { get; } = Lists(line.TaskCount, line.Restrictions.Apart);

        private static ushort[][] Lists(int parts, List<(int First, int Second)> pairs)
        {
            ILookup<int, ushort> others = pairs.Concat(pairs.Select(pair => (First: pair.Second, Second: pair.First)))
                .ToLookup(pair => pair.First, pair => (ushort)pair.Second);
            return [.. Enumerable.Range(0, parts).Select(part => others[part].ToArray())];
        }
    }
}
