using GpuBalancer.Checking;
using GpuBalancer.Pareto;

namespace GpuBalancer.Exact;

/// <summary>
/// The non-dominated lines found so far, and the boxes that are proven to hold none. Solves that run side by side share it.
/// </summary>
internal sealed class Knowledge(int objectives)
{
    private readonly Lock gate = new();
    private readonly List<Evaluation> lines = [];
    private readonly List<Box> empties = [];

    public int Objectives => objectives;

    /// <summary>The lines are known to be the whole front, so that a box without one of them is empty.</summary>
    public bool IsComplete { get; set; }

    public List<Evaluation> Lines
    {
        get
        {
            lock (gate)
                return [.. lines];
        }
    }

    public void Add(Evaluation line)
    {
        lock (gate)
        {
            if (lines.Exists(other => Covers(other, line)))
                return;
            lines.RemoveAll(other => Covers(line, other));
            lines.Add(line);
        }
    }

    public void AddEmpty(Box box)
    {
        lock (gate)
        {
            if (empties.Exists(box.IsWithin))
                return;
            empties.RemoveAll(other => other.IsWithin(box));
            empties.Add(box);
        }
    }

    public bool IsEmpty(Box box)
    {
        lock (gate)
            return box.IsVoid || empties.Exists(box.IsWithin) || (IsComplete && LineIn(box) is null);
    }

    public Evaluation? LineIn(Box box)
    {
        lock (gate)
            return lines.Find(line => box.Holds(line.Objectives));
    }

    /// <summary>Whether no line can dominate the point.</summary>
    public bool IsProven(long[] point) => point.Index().All(value => IsEmpty(new Box(point).Below(value.Index, value.Item)));

    /// <summary>A value that no line can beat.</summary>
    public long Bound(int objective)
    {
        lock (gate)
        {
            return IsComplete && lines.Count > 0
                ? lines.Min(line => line.Objectives[objective])
                : empties.Where(box => box.LimitsOnly(objective) && box[objective] < long.MaxValue)
                    .Select(box => box[objective] + 1).Append(0).Max();
        }
    }

    /// <summary>
    /// A rounded model can find a line that does not truly fit, or that only looks as good as another. The methods need it, since it is in
    /// its box, but it pushes out no true one.
    /// </summary>
    private static bool Covers(Evaluation line, Evaluation other) =>
        Dominance.Covers(line.Objectives, other.Objectives) && (line.Faults.Count == 0 || other.Faults.Count > 0)
        && (line.Reported ?? []).Zip(other.Reported ?? []).All(values => values.First <= values.Second);
}
