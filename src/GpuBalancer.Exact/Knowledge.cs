using GpuBalancer.Checking;
using GpuBalancer.Pareto;

namespace GpuBalancer.Exact;

/// <summary>
/// The non-dominated solutions found so far, and the boxes that are proven to hold none. Solves that run side by side share it.
/// </summary>
internal sealed class Knowledge(int objectives)
{
    private readonly Lock gate = new();
    private readonly List<Evaluation> solutions = [];
    private readonly List<Box> empties = [];

    public int Objectives => objectives;

    /// <summary>The solutions are known to be the whole front, so that a box without one of them is empty.</summary>
    public bool IsComplete { get; set; }

    public List<Evaluation> Solutions
    {
        get
        {
            lock (gate)
                return [.. solutions];
        }
    }

    public void Add(Evaluation solution)
    {
        lock (gate)
        {
            if (solutions.Exists(other => Covers(other, solution)))
                return;
            solutions.RemoveAll(other => Covers(solution, other));
            solutions.Add(solution);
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
            return box.IsVoid || empties.Exists(box.IsWithin) || (IsComplete && SolutionIn(box) is null);
    }

    public Evaluation? SolutionIn(Box box)
    {
        lock (gate)
            return solutions.Find(solution => box.Holds(solution.Objectives));
    }

    /// <summary>Whether no solution can dominate the point.</summary>
    public bool IsProven(long[] point) => point.Index().All(value => IsEmpty(new Box(point).Below(value.Index, value.Item)));

    /// <summary>A value that no solution can beat.</summary>
    public long Bound(int objective)
    {
        lock (gate)
        {
            return IsComplete && solutions.Count > 0
                ? solutions.Min(solution => solution.Objectives[objective])
                : empties.Where(box => box.LimitsOnly(objective) && box[objective] < long.MaxValue)
                    .Select(box => box[objective] + 1).Append(0).Max();
        }
    }

    /// <summary>
    /// A rounded model can find a solution that does not truly fit, or that only looks as good as another. The methods need it, since it
    /// is in its box, but it pushes out no true one.
    /// </summary>
    private static bool Covers(Evaluation solution, Evaluation other) =>
        Dominance.Covers(solution.Objectives, other.Objectives) && (solution.Faults.Count == 0 || other.Faults.Count > 0)
        && (solution.Reported ?? []).Zip(other.Reported ?? []).All(values => values.First <= values.Second);
}
