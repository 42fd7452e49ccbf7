using GpuBalancer.Kernels.Equipped;
using GpuBalancer.Lines;
using GpuBalancer.Problems.Equipped;

namespace GpuBalancer.Search.Levelling;

/// <summary>
/// Where stations are the only objective, the lowest peak load is the least cycle time on as many stations. That is a type II problem, so
/// <c>auto</c> itself solves it, starting from the solution at hand.
/// </summary>
internal static class PeakSearch
{
    /// <summary>The rest of the time is for the squared loads.</summary>
    private const double TimeShare = 0.75;

    /// <summary>How many of <c>auto</c>'s moves it gets for each move of the levelling's limit.</summary>
    private const long MovesPerMove = 12;

    public static bool Suits(Instance instance) => instance is EquippedInstance { Pace.Goal: Goal.Stations, Robots.Costs: null };

    public static Candidate Lower(Instance instance, Candidate start, LevellingLimit limit, long seed, int threads)
    {
        if (limit.IsRaised)
            return start;
        IReadOnlyList<Station> stations = start.Stations();
        var line = (EquippedInstance)instance;
        SolveOptions options = new()
        {
            Device = "host",
            Threads = threads,
            Seed = seed,
            Start = [stations],
            Settings = Leveller.TurnedOff,
            Evaluations = 1 + limit.Moves * MovesPerMove / instance.TaskCount,
            Time = limit.SecondsLeft < 1e9 ? TimeSpan.FromSeconds(Math.Max(TimeShare * limit.SecondsLeft, 0.001)) : null,
        };
        Solution lowest = Solver.Solve(line.With(line.Pace.OnStations(stations.Count)), options, null, limit.Cancellation).Knee;

        // It may even leave a station empty. That is one fewer, unless it brings a fixed task to its place.
        return Candidate.Of(instance.Evaluate(instance.Restrictions.Fixed.Count > 0
            ? lowest.Stations
            : [.. lowest.Stations.Where(station => station.Tasks.Count > 0)]));
    }
}
