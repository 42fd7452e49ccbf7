using GpuBalancer.Kernels;
using GpuBalancer.Model;
using GpuBalancer.Search;

namespace GpuBalancer.Auto;

/// <summary>
/// Writes what each task is worth to a beam. Long tasks are hard to place later, and tasks with much work behind them open up choices:
/// both get a bonus. So do tasks that restrictions leave few stations to, and those that need much of something else that is scarce.
/// </summary>
internal sealed class BeamPrices(SingleMannedLine line, StationBound bound)
{
    /// <summary>All tasks together, so that ranks and charges stay far from overflow.</summary>
    public const double Total = 1 << 27;

    private readonly TaskNeeds needs = new(line);

    /// <summary>A U-line is built from both ends of its graph at once.</summary>
    private readonly int[]? longerSides = line.IsULine ? [.. bound.Heads.Zip(bound.Tails, Math.Max)] : null;

    public void Write(BeamJob plan, TaskPrices prices, Span<int> row, in BeamLayout at, Job job)
    {
        int[] tails = longerSides ?? (plan.IsBackward ? bound.Heads : bound.Tails);
        double perSize =
            (line.IsSimple ? job.Draw(Tuning.SimpleSizeBonus) : Tuning.SizeBonus) * plan.Stations / Math.Max(prices.Total, 1e-9);
        double perTail = job.Draw(line.IsSimple ? Tuning.SimpleTailBonus : Tuning.TailBonus) / Math.Max(line.Layout.LeastWork, 1);
        int places = plan.Places ?? (line.HasCopies ? plan.Segment.Count : plan.Stations);
        double perStationSpared = line.Restrictions is null ? 0 : job.Draw(Tuning.DeadlineBonus) / places, sum = 1e-9, most = 1;
        (int[]? deadlines, double[]? extras) = (Deadlines(plan, job.Random), needs.Shares(plan, job));
        foreach (ushort task in plan.Tasks)
        {
            double factor = 1 + perSize * prices.Prices[task] + perTail * tails[task], extra = (extras?[task] ?? 0) * prices.Total;
            if (deadlines is not null)
            {
                int left = plan.IsBackward ? plan.FirstStation - deadlines[task] : deadlines[task] - plan.FirstStation;
                factor += perStationSpared * Math.Clamp(places - 1 - left, 0, places);
            }

            most = Math.Max(most, factor + extra / (prices.Prices[task] + 1e-9));
            sum += prices.Prices[task] = prices.Prices[task] * factor + extra;
        }

        Span<int> byNode = row.Slice(at.Prices, at.Space.Tasks);
        byNode.Fill(BeamInput.Absent);
        foreach (ushort task in plan.Tasks)
            byNode[task] = 1 + (int)(prices.Prices[task] * Total / sum);
        if (line.IsULine)
            ShareBetweenLegs(plan, byNode);
        for (int kind = 0; kind < line.Kinds.Length; kind++)
            row[at.Yields + kind] = (int)Math.Min(prices.Speeds[kind] * prices.CycleTime * Total / Math.Max(prices.Total, 1e-9), Total);

        // With one option the best rate of any task is known, and nothing need be pruned on a guess.
        double hope = line.Kinds.Length == 1
            ? most * prices.Total / sum * plan.CycleTime / Math.Max(prices.CycleTime, 1e-9)
            : Tuning.Optimism;
        row[BeamInput.Optimism] = 1 + (int)(256 * Math.Min(hope, 4));
    }

    /// <summary>
    /// By task, the last station at which the beam can place it; null without restrictions. On a U-line a task with a list of stations
    /// needs either all its predecessors or all its successors by then, and this guesses which.
    /// </summary>
    private int[]? Deadlines(BeamJob plan, RandomSource random)
    {
        if (line.Restrictions is not FlatRestrictions windows || plan.IsBackward || !line.IsULine)
            return plan.IsBackward ? line.Restrictions?.Earliest : line.Restrictions?.Latest;
        (int[] order, int[] entering, int[] leaving) = (line.Graph.TopologicalOrder, [.. windows.Latest], [.. windows.Latest]);
        foreach (int task in order)
        {
            bool enters = plan.Parent.Breaches == 0
                ? plan.Parent.PlaceOf[task] == Legs.Entry
                : bound.Heads[task] * random.Between(0.7, 1.4) < bound.Tails[task];
            (enters ? leaving : entering)[task] = int.MaxValue;
            foreach (int before in line.Graph.Predecessors[task])
                leaving[task] = Math.Min(leaving[task], leaving[before]);
        }

        for (int rank = order.Length - 1; rank >= 0; rank--)
        {
            foreach (int after in line.Graph.Successors[order[rank]])
                entering[order[rank]] = Math.Min(entering[order[rank]], entering[after]);
        }

        return [.. entering.Zip(leaving, Math.Min)];
    }

    /// <summary>
    /// Gives each task's price to the legs that it may take. A leg is closed to a task that would wait there for one nearer the turn than
    /// the segment. From the end, each task keeps its leg.
    /// </summary>
    private void ShareBetweenLegs(BeamJob plan, Span<int> byNode)
    {
        (int[] order, int[] stationOf) = (line.Graph.TopologicalOrder, plan.Parent.StationOf);
        Span<int> entry = byNode[..order.Length], exit = byNode[order.Length..];
        entry.CopyTo(exit);
        if (plan.IsBackward)
        {
            foreach (ushort task in plan.Tasks)
                (plan.Parent.PlaceOf[task] == Legs.Entry ? exit : entry)[task] = BeamInput.Absent;
            return;
        }

        for (int rank = 0; rank < order.Length && plan.Segment.End < plan.Parent.Stations; rank++)
        {
            CloseIfBlocked(entry, order[rank], line.Graph.Predecessors);
            CloseIfBlocked(exit, order[^(rank + 1)], line.Graph.Successors);
        }

        void CloseIfBlocked(Span<int> leg, int task, int[][] awaited)
        {
            foreach (int other in awaited[task])
                leg[task] = stationOf[other] >= plan.Segment.First && leg[other] < 0 ? BeamInput.Absent : leg[task];
        }
    }
}
