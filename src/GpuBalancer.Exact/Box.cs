using GpuBalancer.Model;

namespace GpuBalancer.Exact;

/// <summary>All points whose scaled objectives are at most these limits.</summary>
internal sealed class Box(long[] limits)
{
    public long this[int objective] => limits[objective];

    /// <summary>No objective is ever negative.</summary>
    public bool IsVoid => Array.Exists(limits, limit => limit < 0);

    public static Box Open(int objectives) => new([.. Enumerable.Repeat(long.MaxValue, objectives)]);

    /// <summary>An objective that the line does not have has no limit.</summary>
    public long Limit(Instance line, ObjectiveKind kind) =>
        line.IndexOf(kind) is >= 0 and int objective ? limits[objective] : long.MaxValue;

    /// <summary>The part that is strictly below a value in one objective.</summary>
    public Box Below(int objective, long value)
    {
        long[] cut = [.. limits];
        cut[objective] = Math.Min(cut[objective], value - 1);
        return new Box(cut);
    }

    public bool Holds(long[] point) => Pareto.Dominance.Covers(point, limits);

    public bool IsWithin(Box other) => other.Holds(limits);

    public bool LimitsOnly(int objective) => limits.Index().All(limit => limit.Index == objective || limit.Item == long.MaxValue);
}
