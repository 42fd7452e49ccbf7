using System.Runtime.CompilerServices;
using GpuBalancer.Kernels.Annealing;
using GpuBalancer.Pareto;

namespace GpuBalancer.Search.Auto;

/// <summary>Chooses a chain's parent, and the weights and constraints that it steers by.</summary>
internal sealed class AspirationPlanner(IAnnealable problem)
{
    private const double Alone = 0;

    private readonly double[] steps = problem.Steps, spans = new double[problem.Steps.Length], weights = new double[problem.Steps.Length];

    /// <summary>How much steeper a constrained objective is above its reference; 1 for a weighted sum.</summary>
    private readonly Dial<double> firmness = new(1, 4, 30);

    /// <summary>How far references lie from the parent, as a share of the front's range.</summary>
    private readonly Dial<double> reach = new(0, 0.03, 0.25);

    /// <summary>
    /// The natural logarithm of how far the weights may be from even; or one objective almost alone, for the front's ends.
    /// </summary>
    private readonly Dial<double> skew = new(1, 3, Alone);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Survey(Points front)
    {
        for (int objective = 0; objective < spans.Length; objective++)
        {
            (long least, long most) = (long.MaxValue, long.MinValue);
            for (int member = 0; member < front.Count; member++)
                (least, most) = (Math.Min(least, front[member, objective]), Math.Max(most, front[member, objective]));
            spans[objective] = Math.Max(most - least, 2 * steps[objective]);
        }
    }

    /// <summary>Writes the terms of the row, and returns the member to start from.</summary>
    public int Plan(Points front, Span<int> row, RandomSource random, Ticket ticket)
    {
        double spread = skew.Draw(random, ticket);
        double steepness = spans.Length == 1 || spread == Alone ? 1 : firmness.Draw(random, ticket);
        double typical = 0;
        int free = random.Below(spans.Length);
        free = spread == Alone && free == problem.Structural ? (free + 1) % spans.Length : free;
        for (int objective = 0; objective < spans.Length; objective++)
        {
            weights[objective] = spread == Alone
                ? (objective == free ? 1 : 1e-3) / steps[objective]
                : Math.Exp(spread * random.Between(-1, 1)) / spans[objective];
        }

        int member = steepness == 1 ? BestOfSome(front, random) : random.Below(front.Count);
        for (int objective = 0; objective < spans.Length; objective++)
            typical += objective == problem.Structural ? 0 : weights[objective] * steps[objective];

        double distance = steepness == 1 ? 0 : reach.Draw(random, ticket);
        for (int objective = 0; objective < spans.Length; objective++)
        {
            // One objective is only weighted. Another is now and then asked to be just better than the parent's, which leads to its
            // neighbours.
            bool isConstrained = steepness > 1 && objective != free;
            long reference = front[member, objective] + (long)Math.Round(distance * spans[objective] * random.Between(-1, 1))
                - (random.Chance(0.3) ? 1 : 0);
            int shift = Math.Max(0, Math.ILogB(Math.Max(steps[objective], 1)) - 14);
            double slope = Math.ScaleB(weights[objective] / typical * Aspiration.TypicalMove, shift);
            Span<int> term = row.Slice(Aspiration.Terms + objective * Aspiration.TermLength, Aspiration.TermLength);
            term[Aspiration.Reference] = (int)reference;
            term[Aspiration.Reference + 1] = (int)(reference >> 32);
            term[Aspiration.Shift] = shift;
            term[Aspiration.SlopeBelow] = Slope(isConstrained ? slope / steepness : slope);
            term[Aspiration.SlopeAbove] = Slope(isConstrained ? slope * steepness : slope);
        }

        return member;
    }

    private static int Slope(double slope) => (int)Math.Clamp(slope, 1, 1 << 30);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int BestOfSome(Points front, RandomSource random)
    {
        (int best, double least) = (0, double.MaxValue);
        for (int draw = Math.Min(front.Count, 200); draw > 0; draw--)
        {
            (int member, double sum) = (random.Below(front.Count), 0);
            for (int objective = 0; objective < weights.Length; objective++)
                sum += weights[objective] * front[member, objective];
            (best, least) = sum < least ? (member, sum) : (best, least);
        }

        return best;
    }
}
