using GpuBalancer.Kernels.Equipped;
using GpuBalancer.Lines;
using GpuBalancer.Problems.Equipped;

namespace GpuBalancer.Search.Levelling;

/// <summary>Where more stations are given than can lower the cycle time: how many suffice, and what sets the cycle time.</summary>
/// <param name="Empty">The stations without a task.</param>
/// <param name="Sufficient">A count that keeps the cycle time. On a long line a lower one may too.</param>
/// <param name="Bottleneck">The workplace with the largest load.</param>
internal sealed record SpareStations(int Empty, int Sufficient, Post Bottleneck)
{
    /// <summary>The moves of the search for fewer stations: some milliseconds.</summary>
    private const int Moves = 300_000;

    /// <summary>Null unless a station is empty, or one task sets the cycle time and fewer stations keep it.</summary>
    public static SpareStations? Of(Instance instance, IReadOnlyList<Station> stations)
    {
        Post bottleneck = Post.Of(stations).MaxBy(post => post.Load)!;
        int empty = stations.Count(station => station.IsEmpty);
        if (instance.Given.Stations is null || (empty == 0 && bottleneck.Tasks.Count > 1))
            return null;

        // An empty station may be what brings a fixed task to its place.
        Station[] needed = instance.Restrictions.Fixed.Count > 0
            ? [.. stations.Reverse().SkipWhile(station => station.IsEmpty).Reverse()]
            : [.. stations.Where(station => !station.IsEmpty)];
        int sufficient = instance is EquippedInstance { Pace.Goal: Goal.CycleTime, Robots.Costs: null } line && bottleneck.Load > 0
            ? Fewest(line, needed, bottleneck.Load)
            : needed.Length;
        return empty > 0 || sufficient < stations.Count ? new SpareStations(empty, sufficient, bottleneck) : null;
    }

    private static int Fewest(EquippedInstance instance, Station[] known, double cycleTime)
    {
        SolveOptions options = new()
        {
            Device = "host",
            Threads = 1,
            Start = [known],
            Settings = Leveller.TurnedOff,
            Evaluations = Moves / instance.TaskCount,
        };
        return Solver.Solve(instance.With(instance.Pace.At((decimal)cycleTime)), options).Knee.Stations.Count;
    }
}
