using GpuBalancer.Model;
using GpuBalancer.Search;

namespace GpuBalancer.Auto;

/// <summary>
/// With one objective, or before anything is feasible: the solution that comes closest to a cycle time, by its load above it. Rebuilding
/// segments around an overloaded station, from either side, walks the excess along the line until idle time has soaked it up. So both ends
/// of the line, where precedence leaves least choice, come to be built first.
/// </summary>
internal sealed class BestInfeasible
{
    /// <summary>Jobs without progress after which it is given up for a fresh start.</summary>
    private const int Patience = 150;

    private Balance? best;
    private int stations, cycleTime;
    private double stale;
    private long excess;

    public void SetTarget(int stations, int cycleTime)
    {
        (this.stations, this.cycleTime, stale) = (stations, cycleTime, 0);
        best = null;
    }

    /// <summary>It only reads.</summary>
    public bool MayTake(Balance solution) => ExcessOf(solution) is long over && (best is null || over <= excess);

    /// <summary>Returns whether the solution is closer than the one before.</summary>
    public bool Offer(Balance solution)
    {
        if (ExcessOf(solution) is not long over)
            return false;
        bool isCloser = best is not null && over < excess;
        if (over > 0 && (best is null || over <= excess))
            (best, excess, stale) = (solution, over, isCloser ? 0 : stale);
        return isCloser;
    }

    /// <summary>Counts jobs that have started from it.</summary>
    public void Age(double jobs)
    {
        if ((stale += jobs) > Patience)
            (best, stale) = (null, 0);
    }

    public Target? Target(RandomSource random)
    {
        if (best is null)
            return null;
        int focus = random.Below(best.Stations);
        while (best.Loads[focus] <= cycleTime)
            focus = (focus + 1) % best.Stations;
        return new Target(best, stations, cycleTime, 0) { Focus = focus };
    }

    private long? ExcessOf(Balance solution)
    {
        if (solution.Copies != stations || !solution.IsWorkable || solution.Breaches > 0)
            return null;
        long over = 0;
        foreach (long load in solution.Loads)
            over += Math.Max(0, load - cycleTime);
        return over;
    }
}
