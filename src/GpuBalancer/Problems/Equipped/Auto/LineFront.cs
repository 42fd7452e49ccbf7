using GpuBalancer.Kernels.Equipped;
using GpuBalancer.Pareto;
using GpuBalancer.Search;
using GpuBalancer.Search.Auto;

namespace GpuBalancer.Problems.Equipped.Auto;

/// <summary>The archive of drafts, and where to aim next. It is the one part of <c>auto</c> that tells the three goals apart.</summary>
internal sealed class LineFront(EquippedLine line, LowerBounds bounds)
{
    private readonly FrontGain gain = new();
    private readonly Challenger challenger = new();

    /// <summary>While nothing is feasible, the line that is least over its cycle time.</summary>
    private Draft? closest;

    public Archive Archive { get; } = new(line.Layout.Objectives, Draft.GeneCount(line.Layout.Tasks, line.StationLimit));

    public bool IsProven => Archive.Count > 0 && Goal switch
    {
        Goal.Both => Archive.Points[0, 0] == bounds.Values[0] && Enumerable.Range(0, Archive.Count).All(IsSettled),
        _ => Archive.Points[0].SequenceEqual(bounds.Values),
    };

    /// <summary>No point of the true front has a longer cycle time: a line that is as cheap as can be has this one.</summary>
    public int SlowestUseful => Goal == Goal.CycleTime && Archive.Count > 0
        && (Archive.Points.Dimensions == 1 || Archive.Points[Archive.Count - 1, 1] == bounds.Values[1])
        ? (int)Archive.Points[Archive.Count - 1, 0]
        : Math.Min(MaxCycleTime, line.Layout.Horizon);

    private Goal Goal => line.Layout.Goal;

    private int MaxCycleTime => line.Layout.MaxCycleTime;

    private long NoBudget => (long)line.StationLimit * line.DearestCost;

    /// <summary>Returns the reward: a small one if only the challenger has improved.</summary>
    public double Offer(Draft draft)
    {
        double consolation = challenger.Offer(draft) ? 0.1 : 0;
        if (Goal != Goal.CycleTime)
            draft = draft.WithoutEmptyStations(line);
        if (draft.CycleTime > MaxCycleTime)
        {
            closest = Archive.Count == 0 && (closest is null || draft.CycleTime <= closest.CycleTime) ? draft : closest;
            return consolation;
        }

        ReadOnlySpan<long> point = PointOf(draft.Stations, draft.CycleTime, draft.Cost);
        // At a given cycle time, idle time that is gathered in few stations is closer to saving one.
        if (Goal == Goal.Stations && Archive.IndexOf(point) is >= 0 and int member && Unevenness(draft) < Unevenness(Member(member)))
            return consolation;
        double reward = gain.Offer(Archive, point, draft.ToGenes());
        if (reward > 0 && point.Length == 1)
        {
            challenger.SetTarget(Goal == Goal.Stations ? draft.Stations - 1 : draft.Stations,
                Goal == Goal.Stations ? MaxCycleTime : (int)draft.CycleTime - 1);
        }

        return reward > 0 ? reward : consolation;
    }

    /// <summary>The longest cycle time at which a line of this size and cost would be an improvement; negative if there is none.</summary>
    public int CycleTimeToReach(int stations, long cost)
    {
        if (Goal == Goal.Stations)
            return Archive.WouldAdmit(PointOf(stations, 0, cost)) ? MaxCycleTime : -1;
        long reach = MaxCycleTime;
        for (int member = 0; member < Archive.Count; member++)
        {
            ReadOnlySpan<long> point = Archive.Points[member];
            if (Goal == Goal.Both ? point[0] <= stations : point.Length == 1 || point[1] <= cost)
                reach = Math.Min(reach, point[Goal == Goal.Both ? 1 : 0] - 1);
        }

        return (int)reach;
    }

    public Aim Aim(RandomSource random)
    {
        if (Archive.Count == 0)
        {
            int stations = Goal == Goal.CycleTime ? line.Layout.Stations : line.StationLimit;
            // Without a workable line to go by, any cycle time up to the longest possible may be the one that fits.
            double share = Goal == Goal.CycleTime && closest?.IsWorkable != true ? random.NextDouble() * random.NextDouble() : 1;
            long lowest = Goal == Goal.CycleTime ? bounds.Values[0] : 0;
            return new Aim(closest!, stations, (int)(lowest + share * (MaxCycleTime - lowest)), NoBudget);
        }

        Points front = Archive.Points;
        if (front.Dimensions == 1 && random.Chance(0.4) && challenger.Aim(random) is Aim challenge)
            return challenge;
        int member = FrontPicker.Pick(front, random);
        for (int tries = 0; Goal == Goal.Both && tries < front.Count && IsSettled(member); tries++)
            member = (member + 1) % front.Count;
        return Goal switch
        {
            Goal.CycleTime => AimFaster(member, random),
            Goal.Stations => AimAtCycleTime(member, random),
            _ => AimAtStations(member, random),
        };
    }

    /// <summary>Into the gap between a member and its dearer neighbour. Beyond the fast end, a neighbour is made up.</summary>
    private Aim AimFaster(int member, RandomSource random)
    {
        (Points front, Draft parent) = (Archive.Points, Member(member));
        if (front.Dimensions == 1)
            return new Aim(parent, parent.Stations, (int)Math.Max(parent.CycleTime - 1, 0), 0);
        double leap = random.NextDouble(), share = Math.Min(1.5 * random.NextDouble(), 1);
        (double faster, double dearer) = member > 0
            ? (front[member - 1, 0], front[member - 1, 1])
            : (parent.CycleTime * (1 - 0.15 * leap * leap), parent.Cost + 1 + line.DearestCost + leap * leap * (NoBudget - parent.Cost));
        double cycleTime = parent.CycleTime - 1 - Math.Floor(random.NextDouble() * share * (parent.CycleTime - 1 - faster));
        return new Aim(parent, parent.Stations, (int)Math.Max(cycleTime, 0), parent.Cost + (long)(share * (dearer - 1 - parent.Cost)));
    }

    /// <summary>One station fewer for less than the neighbour's cost; or as many, or a few more, for less than this line's.</summary>
    private Aim AimAtCycleTime(int member, RandomSource random)
    {
        (Points front, Draft parent) = (Archive.Points, Member(member));
        if (front.Dimensions == 1 || parent.Cost == 0 || (parent.Stations > bounds.Values[0] && random.Chance(0.3)))
        {
            long budget = member > 0 && front[member - 1, 0] == parent.Stations - 1 ? front[member - 1, 1] - 1 : NoBudget;
            return new Aim(parent, Math.Max(parent.Stations - 1, 1), MaxCycleTime, budget);
        }

        int more = random.Chance(0.5) ? 0 : 1 + random.Below(1 + random.Below(3));
        return new Aim(parent, Math.Min(parent.Stations + more, line.StationLimit), MaxCycleTime, parent.Cost - 1);
    }

    /// <summary>A shorter cycle on any station count up to the next member's.</summary>
    private Aim AimAtStations(int member, RandomSource random)
    {
        Draft parent = Member(member);
        if (member == 0 && parent.Stations > bounds.Values[0] && random.Chance(0.5))
            return new Aim(parent, parent.Stations - 1, MaxCycleTime, 0);
        int next = member + 1 < Archive.Count ? (int)Archive.Points[member + 1, 0] : parent.Stations + 2;
        int stations = Math.Min(parent.Stations + random.Below(next - parent.Stations), line.StationLimit);
        return new Aim(parent, stations, (int)Math.Max(parent.CycleTime - 1, 0), 0);
    }

    private static double Unevenness(Draft draft) => draft.Loads.Sum(load => (double)load * load);

    private Draft Member(int member) => Draft.FromGenes(line, Archive.Genes(member));

    /// <summary>
    /// On the front of stations and cycle time: no shorter cycle is possible with fewer stations than the next member has.
    /// </summary>
    private bool IsSettled(int member) =>
        bounds.StationsNeeded(
            (int)Archive.Points[member, 1] - 1) >= (member + 1 < Archive.Count ? Archive.Points[member + 1, 0] : line.StationLimit + 1);

    private long[] PointOf(int stations, long cycleTime, long cost) => Goal switch
    {
        Goal.Both => [stations, cycleTime],
        _ when line.Layout.Objectives == 1 => [Goal == Goal.Stations ? stations : cycleTime],
        _ => [Goal == Goal.Stations ? stations : cycleTime, cost],
    };
}
