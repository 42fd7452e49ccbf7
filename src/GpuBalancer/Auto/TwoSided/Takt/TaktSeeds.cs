using GpuBalancer.Devices;
using GpuBalancer.Kernels;
using GpuBalancer.Model;
using GpuBalancer.Search;

namespace GpuBalancer.Auto;

/// <summary>The first solutions of a two-sided line at a takt: first-fit with the best robots for time, cost and energy.</summary>
internal static class TaktSeeds
{
    public static IEnumerable<Balance> Of(SearchState state)
    {
        (Instance line, TaktLine takt) = (state.Instance, TaktLine.Of(state.Instance));

        // Even the shortest run must give a solution. Only zoning and lists of stations can make first-fit slow.
        StopWhen stop = new(() => (state.Front.Count > 0 || line.Has(Features.Placement)) && state.Budget.IsRaised);
        Refill refill = new(FlatRestrictions.Of(line)?.Clusters ?? new Clusters(line), StationModel.For(line), state.Random, stop);
        Balance spread = Spread(line, state.Random).Resized(Feasibility.MostStations(line));
        foreach (int[] ranking in Rankings(line, takt).DistinctBy(ranking => ranking[0]))
        {
            Array.Fill(spread.Equipment, Balance.None);
            ranking.SelectMany(robot => Enumerable.Repeat((ushort)robot, line.Fleet.Limits?[robot] ?? int.MaxValue))
                .Take(spread.Equipment.Length).ToArray().CopyTo(spread.Equipment, 0);
            if (refill.Of(spread, takt.Takt) is Balance filled && TaktSolutions.IsEquipped(filled))
                yield return TaktSolutions.Settled(line, filled).Copy(objectives: []);
        }
    }

    /// <summary>Robots that are too slow for a task come last in each.</summary>
    private static IEnumerable<int[]> Rankings(Instance line, TaktLine takt)
    {
        int[] robots = [.. Enumerable.Range(0, line.Fleet.Types).Where(robot => takt.Supply[robot] > 0)];
        (long[] work, bool[] isTooSlow) = (new long[line.Fleet.Types], new bool[line.Fleet.Types]);
        for (int task = 0; task < line.TaskCount; task++)
        {
            foreach (int robot in robots)
            {
                work[robot] += takt.Busy(task, robot);
                isTooSlow[robot] |= takt.Longest(task, robot) > takt.Takt;
            }
        }

        Func<int, double>[] rates = [_ => 1, robot => line.Fleet.Costs?[robot] ?? 1, robot => line.Fleet.Powers?[robot][0] ?? 1];
        return rates.Select(rate => robots.OrderBy(robot => isTooSlow[robot]).ThenBy(robot => rate(robot) * work[robot]).ToArray());
    }

    /// <summary>The tasks with the most time after them first, spread evenly over about as many stations as they need.</summary>
    private static Balance Spread(Instance line, RandomSource random)
    {
        var bounds = TaktBounds.Of(line);
        ushort[] order = [.. line.Graph.TopologicalOrder.OrderByDescending(task => bounds.Tails[task]).Select(task => (ushort)task)];
        int stations = (int)Math.Min(bounds.Values[0], Feasibility.MostStations(line));
        (int[] stationOf, ushort[] sides) = (new int[order.Length], new ushort[order.Length]);
        foreach ((int position, ushort task) in order.Index())
        {
            stationOf[task] = (int)((long)position * stations / order.Length);
            sides[task] = (ushort)(line.Sides[task] == SidedTables.Either ? random.Below(2) : line.Sides[task] - 1);
        }

        return Balance.Grouped(order, stationOf, stations, new ushort[2 * stations], sides);
    }
}
