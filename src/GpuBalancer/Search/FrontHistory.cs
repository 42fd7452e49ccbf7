using GpuBalancer.Pareto;
using GpuBalancer.Results;

namespace GpuBalancer.Search;

/// <summary>
/// The fronts of a run at growing intervals, so that a run of any length has at most about a hundred. They are only copied while it goes
/// on, and rated if somebody asks. A front is its points end to end, in the line's units and in lexicographic order.
/// </summary>
internal sealed class FrontHistory(int objectives)
{
    /// <summary>A run shorter than the first shows no progress. The second keeps the rating of a large front from slowing it.</summary>
    private static readonly TimeSpan FirstGain = TimeSpan.FromSeconds(0.3), GainInterval = TimeSpan.FromSeconds(0.5);

    private readonly List<Entry> entries = new(128);

    /// <summary>The entries' fronts, end to end, so that a generation of a search allocates nothing for them.</summary>
    private double[] kept = new double[8192];

    private int keptCount;
    private TimeSpan nextEntry, nextGain = FirstGain;
    private (double Share, TimeSpan Since)? gain;

    public static double[] FrontOf(IReadOnlyList<Solution> solutions)
    {
        int count = solutions[0].Objectives.Count;
        double[] front = new double[solutions.Count * count];
        for (int at = 0; at < front.Length; at++)
            front[at] = solutions[at / count].Objectives[at % count];
        return front;
    }

    public bool IsDue(TimeSpan elapsed) => elapsed >= nextEntry;

    public void Add(SolveProgress now, ReadOnlySpan<double> front, double[]? bounds)
    {
        if (!kept.AsSpan(0, keptCount).EndsWith(front))
        {
            if (keptCount + front.Length > kept.Length)
                Array.Resize(ref kept, 2 * (keptCount + front.Length));
            front.CopyTo(kept.AsSpan(keptCount));
            keptCount += front.Length;
        }

        entries.Add(new Entry(now, (keptCount - front.Length)..keptCount, bounds));
        nextEntry = now.Elapsed * 1.2;
    }

    /// <summary>The state with its quality, for a listener. The gain is that of about the second half of the run so far.</summary>
    public SolveProgress Rated(SolveProgress now, double[] front, double[]? bounds)
    {
        if (front.Length == 0)
            return now;
        if (objectives > 1 && now.Elapsed >= nextGain
            && entries.FindLast(entry => entry.State.Elapsed <= now.Elapsed / 2) is { State.FrontSize: > 0 } earlier)
        {
            gain = (1 - new HypervolumeGauge(front, objectives).ShareOf(kept[earlier.Front]), earlier.State.Elapsed);
            nextGain = now.Elapsed * 1.05 + GainInterval;
        }

        return now with { Quality = new FrontQuality(Best(front), bounds) { Gain = gain } };
    }

    /// <summary>The history up to a last state, against whose front the others are rated.</summary>
    public Func<IReadOnlyList<SolveProgress>> Until(SolveProgress end, double[] front, double[]? bounds)
    {
        int count = entries.Count;
        return () =>
        {
            HypervolumeGauge? gauge = objectives > 1 ? new(front, objectives) : null;
            var states = new SolveProgress[count + 1];
            for (int index = 0; index < count; index++)
                states[index] = WithShare(entries[index].State, kept[entries[index].Front], entries[index].Bounds, gauge);
            states[count] = WithShare(end, front, bounds, gauge);
            return states;
        };
    }

    private SolveProgress WithShare(SolveProgress state, double[] front, double[]? bounds, HypervolumeGauge? gauge) =>
        front.Length == 0 ? state
        : state with { Quality = new FrontQuality(Best(front), bounds) { HypervolumeShare = gauge?.ShareOf(front) } };

    private double[] Best(double[] front)
    {
        double[] best = front[..objectives];
        for (int at = objectives; at < front.Length; at++)
            best[at % objectives] = Math.Min(best[at % objectives], front[at]);
        return best;
    }

    private readonly record struct Entry(SolveProgress State, Range Front, double[]? Bounds);
}
