using Google.OrTools.Sat;

namespace GpuBalancer.Exact.Models;

/// <summary>
/// One station's work as a circuit, so that the changeover from its last task back to its first is an arc like any other.
/// A stop is a task, or one way to do it.
/// </summary>
internal sealed class StationTour
{
    private readonly SatModel sat;

    /// <summary>A circuit cannot have one stop, so a task alone is skipped like the absent ones.</summary>
    private readonly BoolVar isAlone;

    /// <param name="sat">The model.</param>
    /// <param name="assignment">For the precedence.</param>
    /// <param name="stops">Each one's task, and whether it is at this station; null if it cannot be.</param>
    /// <param name="follows">Makes the second task come after the first, if all the literals hold.</param>
    public StationTour(SatModel sat, Assignment assignment, (int Task, BoolVar? IsHere)[] stops, Action<int, int, ILiteral[]> follows)
    {
        (this.sat, isAlone) = (sat, sat.NewBoolVar(""));
        First = Array.ConvertAll(stops, stop => stop.IsHere is null ? null : sat.NewBoolVar(""));
        (int Stop, int Task, BoolVar IsHere)[] possible =
            [.. stops.Index().Where(stop => stop.Item.IsHere is not null).Select(stop => (stop.Index, stop.Item.Task, stop.Item.IsHere!))];
        if (possible.Length == 0)
            return;

        sat.Add(LinearExpr.Sum(possible.Select(stop => stop.IsHere)) <= 1).OnlyEnforceIf(isAlone);
        sat.AddAtMostOne(First.OfType<ILiteral>());
        CircuitConstraint circuit = sat.AddCircuit();
        foreach ((int from, (int stop, int task, BoolVar isHere)) in possible.Index())
        {
            circuit.AddArc(from, from, sat.Both(isHere, isAlone.Not()).Not());
            sat.AddImplication(First[stop]!, isHere);
            sat.AddBoolOr([isHere.Not(), isAlone.Not(), First[stop]!]);
            foreach ((int to, (int nextStop, int next, _)) in possible.Index())
            {
                // On a U-line, a task between two others can be done while the product is away from their station.
                if (next == task || (!assignment.IsU && HasTaskBetween(assignment, task, next)))
                    continue;
                BoolVar arc = sat.NewBoolVar("");
                circuit.AddArc(from, to, arc);
                Arcs.Add((stop, nextStop, arc));
                if (assignment.Before.Contains(task, next))
                    sat.AddImplication(arc, First[nextStop]!);
                else
                    follows(task, next, [arc, First[nextStop]!.Not()]);
            }
        }
    }

    public List<(int From, int To, BoolVar IsTaken)> Arcs { get; } = [];

    /// <summary>By stop, whether the work begins with it.</summary>
    public BoolVar?[] First { get; }

    public LinearExpr Length(Func<int, int, long> changeover) =>
        Arcs.Select(arc => arc.IsTaken).Weigh(arc => changeover(Arcs[arc].From, Arcs[arc].To));

    /// <summary>Where the way back to the first stop has changeovers of its own, which a stop alone has too.</summary>
    public LinearExpr Length(Func<int, int, long> forward, Func<int, int, long> backward)
    {
        LinearExprBuilder length = LinearExpr.NewBuilder();
        foreach ((int from, int to, BoolVar isTaken) in Arcs)
        {
            Add(forward(from, to), isTaken, First[to]!.Not());
            Add(backward(from, to), isTaken, First[to]!);
        }

        foreach ((int stop, BoolVar? isFirst) in First.Index().Where(stop => stop.Item is not null))
            Add(backward(stop, stop), isFirst!, isAlone);
        return length;

        void Add(long changeover, ILiteral first, ILiteral second)
        {
            if (changeover > 0)
                length.AddTerm(sat.Both(first, second), changeover);
        }
    }

    private static bool HasTaskBetween(Assignment assignment, int task, int next)
    {
        ReadOnlySpan<ulong> after = assignment.After[task], before = assignment.Before[next];
        for (int word = 0; word < after.Length; word++)
        {
            if ((after[word] & before[word]) != 0)
                return true;
        }

        return false;
    }
}
