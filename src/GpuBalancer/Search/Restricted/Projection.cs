using GpuBalancer.Devices;
using GpuBalancer.Lines;

namespace GpuBalancer.Search.Restricted;

/// <summary>
/// Turns any line into a near one that keeps clusters whole and fixed tasks in place. Loads and negative zoning are left to the annealing.
/// </summary>
internal sealed class Projection(Clusters clusters, IStationModel model, RandomSource random, IStopSignal stop)
{
    /// <summary>
    /// Stations are removed or added at random places, to make the count. Null if the limits on equipment do not allow it.
    /// </summary>
    public Arrangement? Of(Arrangement source, int stations)
    {
        List<int> origins = [.. Enumerable.Range(0, source.Stations)];
        while (origins.Count > stations)
            origins.RemoveAt(random.Below(origins.Count));
        while (origins.Count < stations)
            origins.Insert(random.Below(origins.Count + 1), -1);
        int[] homes = [.. Enumerable.Range(0, source.Stations)
            .Select(station => Math.Max(0, origins.FindLastIndex(origin => origin >= 0 && origin <= station)))];

        (int[] latest, int[] chosen) = (clusters.Latest(stations), new int[clusters.Members.Length]);
        foreach ((int cluster, int[] members) in clusters.Members.Index())
        {
            int first = clusters.Graph.Predecessors[cluster].Select(before => chosen[before]).DefaultIfEmpty().Max();
            int wanted = Math.Clamp(homes[source.StationOf[members[random.Below(members.Length)]]], first, latest[cluster]);
            int earlier = clusters.Nearest(cluster, wanted, -1);
            chosen[cluster] = earlier >= first && random.Chance(0.5) ? earlier : clusters.Nearest(cluster, wanted, 1);
        }

        Arrangement line = new(source.StationOf.Length, stations, model.Workplaces);
        foreach (int task in source.Order)
            line.Append(task, chosen[clusters.Of[task]], source.PlaceOf[task]);
        return Equip(line, source, origins) ? line : null;
    }

    /// <summary>As <see cref="Of"/>, but by a <see cref="Refill"/>, which takes as many stations as it needs.</summary>
    /// <param name="source">The line.</param>
    /// <param name="stations">About how many.</param>
    /// <param name="stretch">Where the cycle time is not given, the factor by which it may exceed the source's.</param>
    public Arrangement? Refilled(Arrangement source, int stations, double stretch)
    {
        int room = model.HasFixedLength ? stations : Math.Min(model.MostStations, stations + 2 + stations / 4);
        Arrangement line = source.Resized(Math.Max(room, source.Stations));
        Array.Fill(line.Equipment, Arrangement.Vacant);
        if (!Equip(line, source, [.. Enumerable.Range(0, line.Stations).Select(station => station < source.Stations ? station : -1)]))
            return null;
        double limit = model.CycleObjective < 0
            ? model.MaxCycleTime
            : Enumerable.Range(0, source.Stations).Max(station => model.LoadOf(source, station)) * stretch;
        Arrangement? filled = new Refill(clusters, model, random, stop).Of(line, (long)Math.Min(limit, model.MaxCycleTime));
        return model.HasFixedLength ? filled : filled?.Resized(filled.StationOf.Max() + 1);
    }

    /// <summary>
    /// Those who have work keep their equipment. The rest get what is left, each station's first workplace before any second one.
    /// </summary>
    private bool Equip(Arrangement line, Arrangement source, List<int> origins)
    {
        int width = model.Workplaces;
        bool[] isBusy = new bool[line.Equipment.Length];
        foreach (int task in line.Order)
            isBusy[line.StationOf[task] * width + Math.Min(line.PlaceOf[task], width - 1)] = true;
        for (int slot = 0; slot < isBusy.Length; slot++)
        {
            if (origins[slot / width] >= 0 && (isBusy[slot] || slot % width == 0 || model.HasFixedLength))
                line.Equipment[slot] = source.Equipment[origins[slot / width] * width + slot % width];
        }

        int[] choices = [.. model.Choices];
        random.Shuffle<int>(choices);
        int next = 0;
        foreach (int slot in Enumerable.Range(0, isBusy.Length).Where(slot => line.Equipment[slot] == Arrangement.Vacant)
            .OrderBy(slot => isBusy[slot] ? -1 : slot % width))
        {
            // What the limits refuse once, they refuse from then on.
            while (next < choices.Length && !Fits(slot, choices[next]))
                next++;
        }

        return width > 1 || !line.Equipment.Contains(Arrangement.Vacant);

        bool Fits(int slot, int choice)
        {
            line.Equipment[slot] = choice;
            return (line.Equipment[slot] = model.IsWithinLimits(line.Equipment) ? choice : Arrangement.Vacant) == choice;
        }
    }
}
