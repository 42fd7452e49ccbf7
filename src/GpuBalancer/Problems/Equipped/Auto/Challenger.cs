using GpuBalancer.Search;

namespace GpuBalancer.Problems.Equipped.Auto;

/// <summary>
/// With one objective: the line that comes closest to beating the record, by its load above the cycle time. Rebuilding stretches around
/// an overloaded station, from either side, walks the excess along the line until idle time has soaked it up. So both ends of the line,
/// where precedence leaves least choice, come to be built first.
/// </summary>
internal sealed class Challenger
{
    /// <summary>Jobs without progress after which it is given up for a fresh start.</summary>
    private const int Patience = 150;

    private Draft? line;
    private int stations, cycleTime, stale;
    private long excess;

    public void SetTarget(int stations, int cycleTime)
    {
        (this.stations, this.cycleTime, stale) = (stations, cycleTime, 0);
        line = null;
    }

    /// <summary>Returns whether the line is closer than the one before.</summary>
    public bool Offer(Draft draft)
    {
        if (draft.Stations != stations || !draft.IsWorkable)
            return false;
        long over = draft.Loads.Sum(load => Math.Max(0, load - cycleTime));
        bool isCloser = line is not null && over < excess;
        if (over > 0 && (line is null || over <= excess))
            (line, excess, stale) = (draft, over, isCloser ? 0 : stale);
        return isCloser;
    }

    public Aim? Aim(RandomSource random)
    {
        if (++stale > Patience)
            (line, stale) = (null, 0);
        if (line is null)
            return null;
        int focus = random.Below(stations);
        while (line.Loads[focus] <= cycleTime)
            focus = (focus + 1) % stations;
        return new Aim(line, stations, cycleTime, 0) { Focus = focus };
    }
}
