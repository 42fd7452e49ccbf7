using GpuBalancer.Kernels.Equipped;
using GpuBalancer.Search;
using GpuBalancer.Search.Auto;

namespace GpuBalancer.Problems.Equipped.Auto;

/// <summary>Small changes to a line's equipment that stay within its limits.</summary>
internal sealed class EquipmentChanges(EquippedLine line, RandomSource random)
{
    private const int Attempts = 12;

    /// <summary>
    /// Gives a station of the stretch another option, if the limits allow one. Of a few stations it takes the one that suits it best.
    /// </summary>
    public void Replace(Draft draft, ushort[] equipment, Stretch stretch)
    {
        for (int attempt = 0; attempt < Attempts; attempt++)
        {
            ushort option = line.DrawnOptions[random.Below(line.DrawnOptions.Length)];
            ushort old = equipment[stretch.First + random.Below(stretch.Count)];
            int station = -1;
            double best = double.MaxValue;
            for (int candidate = stretch.First; candidate < stretch.End && old != option; candidate++)
            {
                double strain = equipment[candidate] == old ? Strain(draft, candidate, option) * random.Between(1, 1.15) : double.MaxValue;
                (best, station) = strain < best ? (strain, candidate) : (best, station);
            }

            if (station < 0)
                continue;
            equipment[station] = option;
            if (line.IsWithinLimits(equipment))
                return;
            equipment[station] = old;
        }
    }

    /// <summary>Exchanges the options of two stations: of a few pairs, the one that loses least.</summary>
    public void Swap(Draft draft, ushort[] equipment)
    {
        (double best, int first, int second) = (double.MaxValue, 0, 0);
        for (int attempt = random.Below(2 * draft.Stations); attempt >= 0; attempt--)
        {
            int one = random.Below(draft.Stations), other = random.Other(draft.Stations, one);
            double strain = equipment[one] == equipment[other] ? double.MaxValue
                : Strain(draft, one, equipment[other]) + Strain(draft, other, equipment[one]) - Strain(draft, one, equipment[one])
                    - Strain(draft, other, equipment[other]);
            (best, first, second) = strain < best ? (strain, one, other) : (best, first, second);
        }

        (equipment[first], equipment[second]) = (equipment[second], equipment[first]);
    }

    /// <summary>Merges light stations into their neighbours, or adds empty ones, until the line has this many.</summary>
    public Draft Resize(Draft draft, int stations)
    {
        if (draft.Stations == stations)
            return draft;
        List<ushort> ends = [.. draft.Ends], equipment = [.. draft.Equipment];
        List<long> loads = [.. draft.Loads];
        while (ends.Count > stations)
        {
            int lightest = loads.IndexOf(loads.Min()), kept = lightest == 0 ? 1 : lightest - 1;
            (ends[kept], loads[kept]) = (Math.Max(ends[kept], ends[lightest]), loads[kept] + loads[lightest]);
            ends.RemoveAt(lightest);
            equipment.RemoveAt(lightest);
            loads.RemoveAt(lightest);
        }

        while (ends.Count < stations)
        {
            int after = random.Below(ends.Count);
            ends.Insert(after, ends[after]);
            equipment.Insert(after, equipment[after]);
        }

        ushort[] repaired = [.. equipment];
        EquipmentRepair.Apply(line, repaired, random);
        return new Draft(line, draft.Order, [.. ends], repaired);
    }

    public long CostOf(ReadOnlySpan<ushort> equipment)
    {
        long cost = 0;
        foreach (ushort option in equipment)
            cost += line.Options[option].Cost;
        return cost;
    }

    /// <summary>The speed-weighted time that an option needs for a station's tasks.</summary>
    private double Strain(Draft draft, int station, int option)
    {
        double time = 1;
        foreach (ushort task in draft.Tasks(station))
            time += Math.Min(line.Options[option].Times[task], LineTables.Impossible);
        return time * Math.Max(line.Speeds[option], 1e-3);
    }
}
