using Google.OrTools.Sat;

namespace GpuBalancer.Exact.Models;

/// <summary>Short forms of what every model needs.</summary>
internal static class SatExtensions
{
    public static BoolVar[] Choices(this SatModel sat, int count)
    {
        sat.ThrowIfStopped();
        return [.. Enumerable.Range(0, count).Select(_ => sat.NewBoolVar(""))];
    }

    public static IntVar Amount(this SatModel sat, LinearExpr value, long most)
    {
        IntVar amount = sat.NewIntVar(0, most, "");
        sat.Add(amount == value);
        return amount;
    }

    /// <summary>
    /// The value of the one choice that is taken. Unlike a weighted sum, its bounds rise as soon as a choice is ruled out.
    /// </summary>
    public static IntVar Pick(this SatModel sat, BoolVar?[] choices, Func<int, long> value)
    {
        sat.ThrowIfStopped();
        (int Index, BoolVar? Choice)[] possible = [.. choices.Index().Where(choice => choice.Item is not null)];
        IntVar picked = sat.NewIntVarFromDomain(
            Google.OrTools.Util.Domain.FromValues([.. possible.Select(choice => value(choice.Index)).DefaultIfEmpty()]), "");
        foreach ((int index, BoolVar? choice) in possible)
            sat.Add(picked == value(index)).OnlyEnforceIf(choice!);
        return picked;
    }

    public static IntVar Product(this SatModel sat, LinearExpr first, LinearExpr second, long most)
    {
        IntVar product = sat.NewIntVar(0, most, "");
        sat.AddMultiplicationEquality(product, first, second);
        return product;
    }

    public static IntVar Magnitude(this SatModel sat, LinearExpr value, long most)
    {
        IntVar magnitude = sat.NewIntVar(0, most, "");
        sat.AddAbsEquality(magnitude, value);
        return magnitude;
    }

    /// <summary>True exactly if both are.</summary>
    public static BoolVar Both(this SatModel sat, ILiteral first, ILiteral second)
    {
        sat.ThrowIfStopped();
        BoolVar both = sat.NewBoolVar("");
        sat.AddBoolAnd([first, second]).OnlyEnforceIf(both);
        sat.AddBoolOr([first.Not(), second.Not(), both]);
        return both;
    }

    /// <summary>True exactly if one is, of two that exclude each other. A missing one is false.</summary>
    public static BoolVar? Either(this SatModel sat, BoolVar? first, BoolVar? second)
    {
        if (first is null || second is null)
            return first ?? second;
        BoolVar either = sat.NewBoolVar("");
        sat.AddExactlyOne([first, second, either.Not()]);
        return either;
    }

    /// <summary>
    /// True exactly if two choices of one among the same places agree. A missing literal is a place that cannot be taken.
    /// </summary>
    public static BoolVar Agree(this SatModel sat, BoolVar?[] first, BoolVar?[] second)
    {
        sat.ThrowIfStopped();
        BoolVar agree = sat.NewBoolVar("");
        foreach ((BoolVar? one, BoolVar? other) in first.Zip(second))
        {
            if (one is not null && other is not null)
            {
                sat.AddBoolOr([one.Not(), other.Not(), agree]);
                sat.AddBoolOr([agree.Not(), one.Not(), other]);
                sat.AddBoolOr([agree.Not(), other.Not(), one]);
            }
            else if ((one ?? other) is BoolVar only)
            {
                sat.AddImplication(only, agree.Not());
            }
        }

        return agree;
    }

    /// <summary>The sum of each choice that is taken times its weight, which is by its index.</summary>
    public static LinearExpr Weigh(this IEnumerable<BoolVar?> choices, Func<int, long> weight)
    {
        LinearExprBuilder sum = LinearExpr.NewBuilder();
        foreach ((int index, BoolVar? choice) in choices.Index())
        {
            if (choice is not null)
                sum.AddTerm(choice, weight(index));
        }

        return sum;
    }

    public static LinearExpr Count(this BoolVar?[] choices) => choices.Weigh(_ => 1);

    /// <summary>The index of the choice that is taken, or -1.</summary>
    public static int Taken(this CpSolver solver, BoolVar?[] choices) =>
        Array.FindIndex(choices, choice => choice is not null && solver.BooleanValue(choice));
}
