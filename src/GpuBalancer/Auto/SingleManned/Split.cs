using System.Runtime.CompilerServices;
using GpuBalancer.Kernels;
using GpuBalancer.Model;
using GpuBalancer.Search;

namespace GpuBalancer.Auto;

/// <summary>Cuts a fixed order of tasks into stations.</summary>
internal sealed class Split(SearchState state) : IStep
{
    /// <summary>Cuts the order again, for a solution that annealing cannot start from.</summary>
    public bool Run(Round round)
    {
        var line = SingleMannedLine.Of(state.Instance);
        Job[] uneven = Array.FindAll(round.Jobs, job => job.Solution is { IsWorkable: false });
        return round.ForEach(uneven.Length,
            index => uneven[index].Propose(Evenly(line, uneven[index].Solution!.Order, uneven[index].Solution!.Equipment)));
    }

    /// <summary>The cuts that balance given equipment best, by bisection on the cycle time. The result may be unworkable.</summary>
    public static Balance Evenly(SingleMannedLine line, ushort[] order, ushort[] equipment)
    {
        ushort[] ends = new ushort[equipment.Length];
        int low = line.Layout.LeastWork / equipment.Length, high = line.Layout.Horizon;
        while (low < high)
        {
            // Most solutions end near the bound, so the search climbs from there.
            int middle = (int)Math.Min(low + (high - low) / 2, 2L * low + 1);
            (low, high) = Cut(middle) ? (low, middle) : (middle + 1, high);
        }

        Cut(high);
        ends[^1] = (ushort)order.Length;
        return line.Solution(order, ends, equipment);

        bool Cut(int limit)
        {
            for (int station = 0, start = 0; station < ends.Length; station++)
                start = ends[station] = (ushort)Reach(line.Options[equipment[station]], order, start, limit);
            return ends[^1] == order.Length;
        }
    }

    /// <summary>At a cycle time, gives each station the option that takes most tasks or, if it can take any, the preferred one.</summary>
    public static Balance? Greedily(SingleMannedLine line, ushort[] order, int cycleTime, int preferred)
    {
        List<ushort> ends = [], equipment = [];
        int[] usage = new int[line.Capacities.Length];
        for (int start = 0; start < order.Length; start = ends[^1])
        {
            (int best, int end) = (-1, start);
            foreach (int option in line.DrawnOptions)
            {
                int reach = line.Fits(line.Options[option], usage) ? Reach(line.Options[option], order, start, cycleTime) : start;
                if (option == preferred ? reach > start : reach > end && (best < 0 || best != preferred))
                    (best, end) = (option, reach);
            }

            if (best < 0)
                return null;
            SingleMannedLine.Take(line.Options[best], usage);
            ends.Add((ushort)end);
            equipment.Add((ushort)best);
        }

        return line.Solution(order, [.. ends], [.. equipment]);
    }

    /// <summary>The farthest end of a station that starts here.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int Reach(StationOption option, ushort[] order, int start, int limit)
    {
        (int[] times, int[]? setups) = (option.Times, option.Setups);
        int end = start;
        long path = 0;
        for (int next = start; next < order.Length; next++)
        {
            path += times[order[next]] + (setups is null || next == start ? 0L : setups[order[next - 1] * order.Length + order[next]]);
            if (path > limit || path >= LineTables.Impossible)
                break;
            end = path + (setups?[order[next] * order.Length + order[start]] ?? 0) <= limit ? next + 1 : end;
        }

        return end;
    }
}
