using Google.OrTools.Sat;
using GpuBalancer.Model;

namespace GpuBalancer.Exact.Models;

/// <summary>What variable times add to a load: the root of the sum of its tasks' squared margins, rounded up.</summary>
internal static class SafetyMargin
{
    /// <summary>At least the margin of a station with every task. No square in a model exceeds its square.</summary>
    public static long OfAllTasks(Instance line)
    {
        double margin = line.Variability?.SquaredMargins is long[] squares ? Math.Sqrt(squares.Sum(square => (double)square)) + 2 : 0;
        return margin <= 2.0 * Scale.MaxValue
            ? (long)margin
            : throw new InputException($"{line.Name}: the safety margins would overflow. Use a larger unit or fewer decimals.");
    }

    /// <summary>A whole number whose square covers the sum. The least such is the plain evaluator's margin.</summary>
    /// <param name="sat">The model.</param>
    /// <param name="squares">By task.</param>
    /// <param name="members">By task, whether it is at the station.</param>
    /// <param name="most">No larger margin can be needed, or fit.</param>
    public static IntVar At(SatModel sat, long[] squares, BoolVar?[] members, long most)
    {
        IntVar margin = sat.NewIntVar(0, most, "");
        sat.Add(members.Weigh(task => squares[task]) <= sat.Product(margin, margin, most * most));
        return margin;
    }
}
