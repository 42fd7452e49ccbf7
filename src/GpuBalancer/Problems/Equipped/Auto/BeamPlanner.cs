using GpuBalancer.Kernels.Equipped;
using GpuBalancer.Kernels.Equipped.Beam;
using GpuBalancer.Search;
using GpuBalancer.Search.Auto;

namespace GpuBalancer.Problems.Equipped.Auto;

/// <summary>How hard a beam looks at each station: see <see cref="BeamInput"/>.</summary>
internal readonly record struct Depth(int Dives, int Nodes, bool KeepsAll, bool TriesOrders = false);

/// <summary>Turns an aim into the input row of a beam search.</summary>
internal sealed class BeamPlanner(EquippedLine line, LowerBounds bounds, EquipmentChanges changes, RandomSource random)
{
    /// <summary>All tasks together, so that ranks and charges stay far from overflow.</summary>
    private const double TotalWorth = 1 << 27;

    private const int Free = -1;

    private readonly Dial<bool> backward = new(false, true);
    private readonly Dial<double> share = new([1, 0.4, 0.2, 0.08], [line.IsSimple ? 6 : 1.5, 1, 1, 1]);
    private readonly Dial<double> focusedShare = new(0.6, 0.3, 0.15, 0.05);
    private readonly Dial<int> replacements = new([Free, 0, 1, 2], [4, 1, 1, 0.3]);
    private readonly Dial<bool> strict = new(false, true);
    private readonly Dial<double> tightness = new([0.98, 0.99, 0.997, 1, 1.007], [0.3, 1, 1, 2, 0.6]);
    private readonly Dial<int> sharpness = new(1, 2, 3, 4);
    private readonly Dial<double> sizeBonus = line.IsSimple ? new(0.002, 0.01, 0.05, 0.25, 1) : new(0, 0.1, 0.3, 1);
    private readonly Dial<int> sizePriority = line.IsSimple ? new(32, 256) : new(0, 16, 64);
    private readonly Dial<double> tailBonus = line.IsSimple ? new(0, 0.003, 0.02, 0.1) : new(0, 0.1, 0.3);
    private readonly Dial<int> noise = new(10, 60, 200, 500);
    private readonly Dial<double> optimism = new(0.95, 1.05, 1.2, 1.5);
    private readonly Dial<double> thrift = new(0.7, 1, 1.3, 1.8);
    private readonly Dial<double> discipline = new([0, 0.5, 2, 6], [0.5, 1, 1, 0.5]);

    public BeamJob Plan(Aim aim, Depth depth, Func<int, int> widthFor, Span<int> row, in BeamLayout at, Ticket ticket)
    {
        Draft parent = aim.Parent;
        bool isGiven = line.Layout.Goal == Goal.Stations;
        bool isFeasible = aim.Focus is not null || parent.CycleTime <= line.Layout.MaxCycleTime;
        Stretch stretch = isFeasible
            ? Stretch.Pick(parent.Stations, (aim.Focus is null ? share : focusedShare).Draw(random, ticket), 3, aim.Focus, random)
            : new Stretch(0, parent.Stations);
        int count = stretch.Count;
        bool isStrict = line.IsSimple && count == parent.Stations && strict.Draw(random, ticket);
        // With a given cycle time and no costs, a stretch is rebuilt as tightly as possible, which may or may not save a station.
        int stations = isGiven && line.Layout.Objectives == 1 && count < parent.Stations ? count : count + aim.Stations - parent.Stations;

        Draft resized = changes.Resize(parent, parent.Stations - count + stations);
        ushort[] equipment = [.. resized.Equipment];
        Stretch rebuilt = stretch with { Count = stations };
        int replaced = !isFeasible ? Free : line.Options.Length == 1 ? 0 : stations != count ? Free : replacements.Draw(random, ticket);
        for (int change = 0; change < replaced; change++)
            changes.Replace(parent, equipment, rebuilt);

        ReadOnlySpan<ushort> tasks = parent.Order.AsSpan()[parent.Start(stretch.First)..parent.Ends[stretch.End - 1]];
        int softness = line.Options.Length == 1 ? 0 : sharpness.Draw(random, ticket);
        Prices prices = new(line, tasks, equipment.AsSpan(rebuilt.First, stations), softness);
        double cycleTime = aim.CycleTime;
        if (isStrict && !isGiven)
        {
            cycleTime -= Math.Floor(
                Math.Max(0, cycleTime - bounds.LeastCycleTime(stations)) * random.NextDouble() * random.NextDouble() * random.Below(2));
        }
        else if (!isGiven && isFeasible && aim.Focus is null)
        {
            cycleTime = Math.Min(aim.CycleTime, parent.CycleTime * (double)count / stations + 1) * tightness.Draw(random, ticket);
        }

        if (!isGiven && aim.Focus is null && replaced > 0 && prices.CycleTime > 0)
        {
            cycleTime *= prices.CycleTime / Math.Max(
                new Prices(line, tasks, parent.Equipment.AsSpan(stretch.First, count), softness).CycleTime, 1e-9);
        }

        BeamJob job = new(parent, stretch, stations, (int)Math.Clamp(cycleTime + 0.5, 0, line.Layout.MaxCycleTime),
            backward.Draw(random, ticket), isStrict);
        (row[BeamInput.CycleTime], row[BeamInput.Stations], row[BeamInput.Width]) = (job.CycleTime, stations, widthFor(stations));
        row[BeamInput.Backward] = job.IsBackward ? 1 : 0;
        row[BeamInput.Strict] = isStrict ? 1 : 0;
        row[BeamInput.KeepsAll] = depth.KeepsAll ? 1 : 0;
        (row[BeamInput.Dives], row[BeamInput.Nodes], row[BeamInput.Noise]) = (depth.Dives, depth.Nodes, noise.Draw(random, ticket));
        row[BeamInput.Seed] = (int)random.NextBits();
        row[BeamInput.Unit] = line.EnergyUnit;
        row[BeamInput.TriesOrders] = depth.TriesOrders ? 1 : 0;
        row[BeamInput.SizePriority] = sizePriority.Draw(random, ticket);
        WriteWorths(job, prices, tasks, row, at, ticket);
        WriteEquipment(job, prices, replaced == Free ? aim.Budget : null, row, at, ticket);
        return job;
    }

    /// <summary>Long tasks are hard to place later, and tasks with much work behind them open up choices: both get a bonus.</summary>
    private void WriteWorths(BeamJob job, Prices prices, ReadOnlySpan<ushort> tasks, Span<int> row, in BeamLayout at, Ticket ticket)
    {
        int[] tails = job.IsBackward ? bounds.Stations.Heads : bounds.Stations.Tails;
        double perSize = sizeBonus.Draw(random, ticket) * job.Stations / Math.Max(prices.Total, 1e-9);
        double perTail = tailBonus.Draw(random, ticket) / Math.Max(line.Layout.LeastWork, 1), sum = 1e-9, most = 1;
        foreach (ushort task in tasks)
        {
            double factor = 1 + perSize * prices.Worths[task] + perTail * tails[task];
            (sum, most) = (sum + (prices.Worths[task] *= factor), Math.Max(most, factor));
        }

        row.Slice(at.Worths, line.Layout.Tasks).Fill(BeamInput.Absent);
        foreach (ushort task in tasks)
            row[at.Worths + task] = 1 + (int)(prices.Worths[task] * TotalWorth / sum);
        for (int option = 0; option < line.Options.Length; option++)
        {
            row[at.Yields + option] =
                (int)Math.Min(prices.Speeds[option] * prices.CycleTime * TotalWorth / Math.Max(prices.Total, 1e-9), TotalWorth);
        }
        // With one option the best rate of any task is known, and nothing need be pruned on a guess.
        double hope = line.Options.Length == 1
            ? most * prices.Total / sum * job.CycleTime / Math.Max(prices.CycleTime, 1e-9)
            : optimism.Draw(random, ticket);
        row[BeamInput.Optimism] = 1 + (int)(256 * Math.Min(hope, 4));
    }

    /// <summary>With a budget the beam is free to choose options, and pays for them. Without one it arranges the priced mix.</summary>
    private void WriteEquipment(BeamJob job, Prices prices, long? budget, Span<int> row, in BeamLayout at, Ticket ticket)
    {
        Span<int> capacities = row.Slice(at.Capacities, line.Capacities.Length), yields = row.Slice(at.Yields, line.Options.Length);
        line.Capacities.CopyTo(capacities);
        long outside = 0;
        for (int station = 0; station < job.Parent.Stations; station++)
        {
            StationOption option = line.Options[job.Parent.Equipment[station]];
            if (station >= job.Stretch.First && station < job.Stretch.End)
                continue;
            EquippedLine.Take(option, capacities, sign: -1);
            outside += option.Cost;
        }

        long most = (long)job.Stations * line.DearestCost;
        bool pays = budget is not null && line.DearestCost > 0;
        double price = pays ? Math.Min(WorthPerCost(prices, yields) * thrift.Draw(random, ticket), 4 * TotalWorth / most) : 0;
        for (int option = 0; option < line.Options.Length; option++)
        {
            row[at.Quotas + option] = budget is null ? prices.Counts[option] : line.Options[option].Drawn ? job.Stations : 0;
            row[at.Charges + option] =
                (int)(pays ? price * line.Options[option].Cost : Math.Min(yields[option], 4 * TotalWorth / job.Stations));
        }

        row[BeamInput.TellsEquipmentApart] = line.Options.Length > 1 && (budget is null || line.Capacities.Length > 0) ? 1 : 0;
        row[BeamInput.Budget] = (int)(pays ? Math.Clamp(budget!.Value - outside, 0, most) : most);
        row[BeamInput.Cheapest] = pays && line.Layout.Goal == Goal.CycleTime ? line.Options[line.CheapestOption].Cost : 0;
        if (pays && row[BeamInput.Budget] < most)
        {
            row[BeamInput.Discipline] =
                (int)Math.Min(256 * price * Math.Sqrt(discipline.Draw(random, ticket) * job.Stations / TotalWorth), int.MaxValue);
        }
    }

    /// <summary>The slope of yield over cost, among the options that the line mostly uses.</summary>
    private double WorthPerCost(Prices prices, ReadOnlySpan<int> yields)
    {
        double weights = 0, costs = 0, worths = 0, squares = 0, products = 0;
        foreach (int option in line.DrawnOptions)
        {
            double weight = line.Speeds[option] > 0 ? prices.Counts[option] + 0.3 : 0, cost = line.Options[option].Cost;
            (weights, costs, worths) = (weights + weight, costs + weight * cost, worths + weight * yields[option]);
            (squares, products) = (squares + weight * cost * cost, products + weight * cost * yields[option]);
        }

        double slope = (weights * products - costs * worths) / (weights * squares - costs * costs + 1);
        return Math.Max(slope, 0.05 * worths / Math.Max(weights * line.DearestCost, 1));
    }
}
