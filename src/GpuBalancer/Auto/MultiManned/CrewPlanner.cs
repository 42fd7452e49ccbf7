using GpuBalancer.Kernels;
using GpuBalancer.Model;
using GpuBalancer.Search;
using static GpuBalancer.Kernels.CrewBeamLayout;

namespace GpuBalancer.Auto;

/// <summary>Turns a solution and a price of energy into the input row of a beam search.</summary>
internal sealed class CrewPlanner(Instance instance, WorkerRanking ranking)
{
    /// <summary>The larger of a segment's money and its priced energy, so that ranks stay far from overflow.</summary>
    private const double TotalPrice = 1 << 24;

    /// <summary>The shortlist has this many workers for each that the segment is expected to need, and some more.</summary>
    private const double Choice = 1.3, Reserves = 6;

    private readonly Workforce workforce = instance.Workforce;
    private readonly FlatRestrictions? windows = FlatRestrictions.Of(instance);
    private readonly StationBound work =
        new(instance.Graph, Array.ConvertAll(ranking.Works, time => (int)(time / ranking.Works.Max() * 10_000)));

    /// <summary>Without a price any solution is wanted, and the parent only lends its order of tasks.</summary>
    public CrewPlan Plan(Balance parent, double? price, Func<int, int> widthFor, Span<int> row, in CrewBeamLayout at, Job job)
    {
        RandomSource random = job.Random;
        Segment segment = price is null
            ? new(0, parent.Stations)
            : Segment.Pick(parent.Stations, job.Draw(Tuning.CrewSegment), 1 + random.Below(3), null, random);

        // No station can go before the last task with a list of stations. So saving one takes a segment from there, or earlier, to the end.
        int lastPinned = instance.Restrictions.LastPinned(parent);
        bool shortens = price is not null && lastPinned >= 0 && lastPinned < parent.Stations - 1 && job.Draw(Tuning.ShortensLine);
        if (shortens && Math.Max(0, random.Below(2 * lastPinned + 1) - lastPinned) is int from)
            segment = new(from, parent.Stations - from);
        segment = parent.Start(segment.First) < parent.Ends[segment.End - 1] ? segment : new(0, parent.Stations);
        (Range seats, bool[] taken) =
            ((segment.First * instance.Workplaces)..(segment.End * instance.Workplaces), new bool[workforce.Count]);
        int[] crews = [.. parent.Equipment[seats].Where(worker => worker != Balance.None).Select(worker => (int)worker)];
        foreach (ushort worker in parent.Equipment)
        {
            if (worker != Balance.None)
                taken[worker] = true;
        }

        Array.ForEach(crews, worker => taken[worker] = false);
        ReadOnlySpan<ushort> tasks = parent.Order.AsSpan(parent.Start(segment.First)..parent.Ends[segment.End - 1]);
        double total = 0, energy = 0;
        foreach (ushort task in tasks)
            (total, energy) = (total + ranking.Works[task], energy + workforce.Energies[task]);

        int needed = Math.Min(1 + (int)(total / ranking.Capacity(crews[0])), tasks.Length);
        // Seats are whole, so the best crews are a little faster or slower than those that are best for each unit of work.
        double premium = job.Draw(Tuning.SeatPremium) * random.Between(-0.3, 1);
        int listed = price is null ? at.MostListed : Math.Min((int)(Choice * needed + Reserves), at.MostListed);
        int[] shortlist = ranking.Rank(price, premium, taken, listed, job.Draw(Tuning.RankingNoise), random);
        // Those who do the work now can do it, however they rank.
        int[] present = price is null ? [] : [.. crews.Except(shortlist)];
        shortlist = [.. shortlist.Take(Math.Max(0, at.MostListed - present.Length)).Concat(present).Take(at.MostListed)];
        CrewPlan plan = new(parent, segment, price, shortlist, (price is not null || lastPinned < 0) && job.Draw(Tuning.Backward));

        // Stations must keep their numbers where a task with a list of them follows, in the line or in the direction of building.
        bool keepsCount = shortens || lastPinned >= (plan.IsBackward ? segment.First : segment.End);
        int stations = segment.Count - (shortens ? 1 : 0);

        // Progress is worth what the last worker that the segment needs would charge for it.
        int marginal = shortlist[Math.Min(needed, shortlist.Length - 1)];
        double money = price is null ? 1 : 1e-6 + ranking.MoneyPerWork(marginal, Math.Max(premium, 0)) * total;
        double usualFactor = Math.Max(1, shortlist.Take(needed).Average(worker => workforce.EnergyFactors[worker]));
        double unit = TotalPrice / Math.Max(money + workforce.StationCost + workforce.HiringCosts[marginal],
            (price ?? 0) * energy * usualFactor);
        double perWork = price is null ? TotalPrice / total : money / total * unit * Tuning.ProgressWeight;
        double typical = perWork * total / tasks.Length;
        double perSize = job.Draw(Tuning.CrewSizePriority) * perWork;
        double longestTail = 1 + work.Tails.Max();
        int first = segment.First + (plan.IsBackward ? stations - 1 : 0);
        double perDeadline = windows is null ? 0 : 10 * job.Draw(Tuning.DeadlineBonus) * typical;
        row.Slice(at.Prices, instance.TaskCount).Fill(-1);
        foreach (ushort task in tasks)
        {
            int left = windows is null ? 0 : plan.IsBackward ? first - windows.Earliest[task] : windows.Latest[task] - first;
            double urgency = perDeadline / (1 + Math.Max(left, 0));
            double tail = (plan.IsBackward ? work.Heads : work.Tails)[task] / longestTail;
            row[at.Prices + task] = (int)(perWork * ranking.Works[task] * (1 + Tuning.CrewTailBonus * tail) + 0.3 * urgency);
            row[at.Energies + task] = (int)((price ?? 0) * unit * usualFactor * workforce.Energies[task]);
            row[at.Priorities + task] = (int)(perSize * ranking.Works[task] + Tuning.CrewTailPriority * typical * tail + urgency);
        }

        // With their rents, all the workers who will be needed charge just what their work is worth. The others charge more.
        double[] rates = Array.ConvertAll(shortlist, worker =>
            unit * (ranking.MoneyPerWork(worker) + (price ?? 0) * energy / total * (workforce.EnergyFactors[worker] - usualFactor)));
        double marginalRate = rates.Order().ElementAt(Math.Min(needed, rates.Length) - 1);
        foreach ((int entry, int worker) in shortlist.Index())
        {
            double rent = Math.Min(ranking.Capacity(worker), total) * (perWork - Math.Min(rates[entry], marginalRate));
            Span<int> words = row.Slice(Shortlist + entry * EntryLength, EntryLength);
            words[EntryWorker] = worker;
            words[EntryRent] = price is null ? 0 : (int)Math.Clamp(rent, -TotalPrice, TotalPrice);
            words[EntryCharge] = words[EntryRent]
                + (int)Math.Min(price is null ? perWork * ranking.Capacity(worker) : unit * workforce.HiringCosts[worker], TotalPrice);
            words[EntryEnergy] = (int)(65536 * Math.Min(workforce.EnergyFactors[worker] / usualFactor - 1, 8));
        }

        row[BeamSpace.InWidth] = widthFor(segment.Count + 1);
        row[BeamSpace.InStations] = keepsCount ? stations : tasks.Length + (windows?.ExtraStations ?? 0);
        row[BeamSpace.InFirstStation] = first;
        row[BeamSpace.InBackward] = plan.IsBackward ? 1 : 0;
        (row[BeamSpace.InSeed], row[Tries], row[Listed]) = ((int)random.NextBits(), Tuning.CrewTries, shortlist.Length);
        row[Noise] = (int)(job.Draw(Tuning.CrewNoise) * typical);
        row[Skip] = Tuning.SkipRate;
        row[ExplorationRate] = job.Draw(Tuning.ExplorationRate);
        row[StationCharge] = price is null || lastPinned >= segment.End ? 0 : (int)(unit * workforce.StationCost);
        double idlePrice = job.Draw(Tuning.CrewWaitPrice) * perWork / workforce.TimeFactors[marginal] / instance.Models;
        row[IdlePrice] = (int)Math.Min(
            65536 * Math.Min(idlePrice, 8 * TotalPrice / instance.Models / Math.Max(instance.MaxLoad!.Value, 1)), int.MaxValue);
        return plan;
    }
}
