using GpuBalancer.Model;
using GpuBalancer.Search;

namespace GpuBalancer.Auto;

/// <summary>
/// With one objective: the solution that comes closest to beating the best, by its load above the cycle time. Rebuilding segments around
/// an overloaded station, from either side, walks the excess along the line until idle time has soaked it up. So both ends of the line,
/// where precedence leaves least choice, come to be built first.
/// </summary>
internal sealed class BestInfeasible
{
    /// <summary>Jobs without progress after which it is given up for a fresh start.</summary>
    private const int Patience = 150;

    private Balance? best;
    private int stations, cycleTime, stale;
    private long excess;

    public void SetTarget(int stations, int cycleTime)
    {
        (this.stations, this.cycleTime, stale) = (stations, cycleTime, 0);
        best = null;
    }

    /// <summary>Returns whether the solution is closer than the one before.</summary>
    public bool Offer(Balance solution)
    {
        if (solution.Stations != stations || !solution.IsWorkable)
            return false;
        long over = solution.Loads.Sum(load => Math.Max(0, load - cycleTime));
        bool isCloser = best is not null && over < excess;
        if (over > 0 && (best is null || over <= excess))
            (best, excess, stale) = (solution, over, isCloser ? 0 : stale);
        return isCloser;
    }

    public Target? Target(RandomSource random)
    {
        if (++stale > Patience)
            (best, stale) = (null, 0);
        if (best is null)
            return null;
        int focus = random.Below(stations);
        while (best.Loads[focus] <= cycleTime)
            focus = (focus + 1) % stations;
        return new Target(best, stations, cycleTime, 0) { Focus = focus };
    }
}
