using System.Runtime.CompilerServices;
using GpuBalancer.Kernels;
using GpuBalancer.Model;

namespace GpuBalancer.Auto;

/// <summary>
/// Improves a sequence for demand alone. A part in high demand that lies deep can only come forward together with its blockers,
/// which moves of one part at a time do not find.
/// </summary>
internal sealed class DemandOrder(Blocking blocking, int[] demands, int[] order)
{
    private const long MostWork = 4_000_000;

    private readonly int[] positions = new int[order.Length];
    private readonly bool[] isCarried = new bool[order.Length], isNeeded = new bool[order.Length];
    private long work;

    /// <summary>Changes the order in place, and returns each part's position.</summary>
    public int[] Improve()
    {
        Place(0, [.. order]);
        for (bool hasGained = true; hasGained;)
        {
            hasGained = false;
            for (int start = 0; start < order.Length && work < MostWork; start++)
                hasGained |= Carry(start, 1) | Carry(order.Length - 1 - start, -1);
        }

        return positions;
    }

    /// <summary>Carries a part later or earlier, with those that cannot be passed or are not worth passing, as far as gains most.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Carry(int start, int step)
    {
        Array.Clear(isCarried);
        Array.Clear(isNeeded);
        (long count, long demand, long gain, long bestGain, int bestEnd) = (0, 0, 0, 0, start);
        for (int position = start; position >= 0 && position < order.Length; position += step, work++)
        {
            int part = order[position];
            long passing = step * (count * demands[part] - demand);
            if (position == start || (step > 0 ? FreeWay(part) is null : isNeeded[part]) || (passing < 0 && gain <= 0))
            {
                (isCarried[part], count, demand) = (true, count + 1, demand + demands[part]);
                foreach (int blocker in step < 0 ? FreeWay(part)! : [])
                    isNeeded[blocker] = true;
            }
            else if ((gain += passing) > bestGain)
            {
                (bestGain, bestEnd) = (gain, position);
            }
        }

        int low = Math.Min(start, bestEnd);
        Place(low, [.. order[low..(Math.Max(start, bestEnd) + 1)].OrderBy(part => isCarried[part] ? step : 0)]);
        return bestGain > 0;
    }

    /// <summary>
    /// The blockers of the direction that has been free for longest, if those carried from before the part come after it; or null.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int[]? FreeWay(int part)
    {
        (int[]? best, int earliest) = (null, positions[part]);
        foreach (int[]? blockers in blocking.Blockers.AsSpan(part * ProductTables.Directions, ProductTables.Directions))
        {
            int latest = blockers is null ? int.MaxValue : -1;
            foreach (int blocker in blockers ?? [])
                latest = Math.Max(latest, isCarried[blocker] ? int.MaxValue : positions[blocker]);
            (best, earliest) = latest < earliest ? (blockers, latest) : (best, earliest);
            work += blockers?.Length ?? 0;
        }

        return best;
    }

    private void Place(int first, int[] parts)
    {
        foreach (int part in parts)
            (order[first], positions[part]) = (part, first++);
    }
}
