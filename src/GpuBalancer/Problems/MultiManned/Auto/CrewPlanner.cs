using GpuBalancer.Kernels.Beam;
using GpuBalancer.Kernels.MultiManned;
using GpuBalancer.Lines;
using GpuBalancer.Search;
using GpuBalancer.Search.Auto;
using static GpuBalancer.Kernels.MultiManned.CrewBeamLayout;

namespace GpuBalancer.Problems.MultiManned.Auto;

/// <summary>Turns a line and a price of energy into the input row of a beam search.</summary>
internal sealed class CrewPlanner(MultiMannedInstance instance, Merits merits, RandomSource random)
{
    /// <summary>The larger of a stretch's money and its priced energy, so that ranks stay far from overflow.</summary>
    private const double TotalWorth = 1 << 24;

    /// <summary>Workers on the shortlist beyond those that the stretch is expected to need.</summary>
    private const int Reserves = 8;

    private readonly Workforce workforce = instance.Workforce;
    private readonly StationBound work =
        new(instance.Graph, Array.ConvertAll(merits.Works, time => (int)(time / merits.Works.Max() * 10_000)));

    // Priorities are shares of a typical task's worth.
    private readonly Dial<bool> backward = new(false, true);
    private readonly Dial<double> share = new(1, 0.4, 0.15, 0.03);
    private readonly Dial<double> noise = new(0.2, 0.6, 2);
    private readonly Dial<double> sizePriority = new(0, 0.3, 1);
    private readonly Dial<double> tailPriority = new(0, 0.5, 2);
    private readonly Dial<double> haste = new(0.9, 1.1, 1.5, 2.5);
    private readonly Dial<double> shuffle = new(0.05, 0.3, 1);
    private readonly Dial<int> skip = new(40, 110, 170);
    private readonly Dial<int> whim = new([0, 25, 150], [2, 1, 0.5]);

    /// <summary>Without a price any line is wanted, and the parent only lends its order of tasks.</summary>
    public CrewJob Plan(Roster parent, double? price, int tries, Func<int, int> widthFor, Span<int> row,
        in CrewBeamLayout at, Ticket ticket)
    {
        Stretch stretch = price is null
            ? new(0, parent.StationCount)
            : Stretch.Pick(parent.StationCount, share.Draw(random, ticket), 1 + random.Below(3), null, random);
        Range positions = parent.Starts[stretch.First]..parent.Starts[stretch.End];
        bool[] taken = new bool[workforce.Count];
        foreach (ushort worker in parent.Workers[..positions.Start])
            taken[worker] = true;
        foreach (ushort worker in parent.Workers[positions.End..])
            taken[worker] = true;
        ReadOnlySpan<ushort> tasks = parent.Tasks[positions];
        double total = 0, energy = 0;
        foreach (ushort task in tasks)
            (total, energy) = (total + merits.Works[task], energy + instance.Mix.Energies[task]);

        int needed = Math.Min(1 + (int)(total / merits.Capacity(parent.Workers[positions.Start])), tasks.Length);
        int[] shortlist = merits.Rank(price, taken, price is null ? at.MostListed : Math.Min(2 * needed + Reserves, at.MostListed),
            shuffle.Draw(random, ticket), random);
        // Those who do the work now can do it, however they rank.
        int[] present = price is null ? [] : [.. parent.Workers[positions].ToArray().Select(worker => (int)worker).Except(shortlist)];
        shortlist = [.. shortlist.Take(Math.Max(0, at.MostListed - present.Length)).Concat(present).Take(at.MostListed)];
        CrewJob job = new(parent, positions, shortlist, backward.Draw(random, ticket));

        // Progress is worth what the last worker that the stretch needs would charge for it.
        int marginal = shortlist[Math.Min(needed, shortlist.Length - 1)];
        double money = price is null ? 1 : 1e-6 + merits.MoneyPerWork(marginal) * total;
        double usualFactor = Math.Max(1, workforce.EnergyFactors[marginal]);
        double unit = TotalWorth / Math.Max(money + workforce.StationCost + workforce.HiringCosts[marginal],
            (price ?? 0) * energy * usualFactor);
        double perWork = price is null ? TotalWorth / total : money / total * unit * haste.Draw(random, ticket);
        double typical = perWork * total / tasks.Length;
        double perSize = sizePriority.Draw(random, ticket) * perWork;
        double perTail = tailPriority.Draw(random, ticket) * typical / (1 + work.Tails.Max());
        row.Slice(at.Worths, instance.TaskCount).Fill(-1);
        foreach (ushort task in tasks)
        {
            row[at.Worths + task] = (int)(perWork * merits.Works[task]);
            row[at.Energies + task] = (int)((price ?? 0) * unit * usualFactor * instance.Mix.Energies[task]);
            row[at.Priorities + task] = (int)(perSize * merits.Works[task] + perTail * (job.IsBackward ? work.Heads : work.Tails)[task]);
        }

        foreach ((int entry, int worker) in shortlist.Index())
        {
            Span<int> words = row.Slice(Shortlist + entry * EntryLength, EntryLength);
            words[EntryWorker] = worker;
            words[EntryCharge] =
                (int)Math.Min(price is null ? perWork * merits.Capacity(worker) : unit * workforce.HiringCosts[worker], TotalWorth);
            words[EntryEnergy] = (int)(65536 * Math.Min(workforce.EnergyFactors[worker] / usualFactor - 1, 8));
        }

        row[BeamSpace.InWidth] = widthFor(stretch.Count + 1);
        row[BeamSpace.InStations] = tasks.Length;
        row[BeamSpace.InBackward] = job.IsBackward ? 1 : 0;
        (row[BeamSpace.InSeed], row[Tries], row[Listed]) = ((int)random.NextBits(), tries, shortlist.Length);
        row[Noise] = (int)(noise.Draw(random, ticket) * typical);
        row[Skip] = skip.Draw(random, ticket);
        row[Whim] = whim.Draw(random, ticket);
        row[StationCharge] = price is null ? 0 : (int)(unit * workforce.StationCost);
        double idlePrice = 2 * perWork / workforce.TimeFactors[marginal] / instance.Mix.Models;
        row[IdlePrice] = (int)Math.Min(
            65536 * Math.Min(idlePrice, 8 * TotalWorth / instance.Mix.Models / Math.Max(instance.Mix.CycleTime, 1)), int.MaxValue);
        return job;
    }
}
