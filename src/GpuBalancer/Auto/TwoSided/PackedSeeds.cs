using GpuBalancer.Model;
using GpuBalancer.Search;

namespace GpuBalancer.Auto;

/// <summary>
/// First solutions of a two-sided line on a given number of stations, where limits on machines and attributes leave first-fit without one.
/// Annealing is slow to carry an excess along the line. The beam packs far better, so a short search at a generous takt lends its solution.
/// </summary>
internal static class PackedSeeds
{
    private const int Evaluations = 2000;

    /// <summary>Of the time that is left, for each search.</summary>
    private const double TimeShare = 0.5;

    public static IEnumerable<Balance> Of(SearchState state)
    {
        Instance line = state.Instance;
        if (!line.Has(Features.StationLimits) || state.Front.Count > 0)
            yield break;
        double work = line.Times.Sum(task => task.Max(model => model.Average()));
        double longest = line.Times.Max(task => task.Max(Enumerable.Max));
        foreach (double room in (double[])[1.5, 4])
        {
            if (state.Front.Count > 0 || state.Budget.IsRaised)
                yield break;
            double takt = Math.Min(Math.Max(longest, room * work / (2 * line.StationCount)) + 1, Scale.MaxValue);
            if (Best(state, line.AtCycleTime((int)takt / (decimal)line.LoadScale.Factor)) is not Balance packed)
                continue;
            Projection projection = new(new Clusters(line), StationModel.For(line), state.Random, state.Budget);
            if (projection.Of(packed.Resized(Math.Max(packed.Stations, line.StationCount)), line.StationCount) is Balance seed)
                yield return seed;
        }
    }

    private static Balance? Best(SearchState state, Instance atTakt)
    {
        SolveOptions limits = new()
        {
            Threads = state.Host.Width,
            Seed = state.Run.Seed,
            Evaluations = Evaluations,
            Time = state.Budget.IsCounted ? null : TimeSpan.FromSeconds(Math.Clamp(TimeShare * state.Budget.SecondsLeft, 0.001, 1e6)),
        };
        return TaktFeasibility.Obstacle(atTakt) is null ? AutoSearch.Best(atTakt, limits, null, state.Budget.Cancellation) : null;
    }
}
