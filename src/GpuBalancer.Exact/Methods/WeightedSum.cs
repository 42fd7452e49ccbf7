using Google.OrTools.Sat;
using GpuBalancer.Checking;
using GpuBalancer.Exact.Models;
using GpuBalancer.Search;

namespace GpuBalancer.Exact.Methods;

/// <summary>For each weight vector of a grid, the solution nearest to the ideal point.</summary>
internal sealed class WeightedSum(string name, int steps, string power, bool isRelative) : IMethod
{
    /// <summary>The model counts distance in these parts of the best known solution's.</summary>
    private const long Parts = 1_000_000;

    private readonly List<Evaluation> chosen = [];

    public string Caveat => $"{name} can miss points of the front, even when every solve is optimal. Use augmecon for all of them.";

    /// <summary>The robotic paper's expression 15: a weighted sum of objectives, each scaled to its range in the payoff table.</summary>
    public static WeightedSum Weighted(Settings settings, int objectives) =>
        new("weighted", Steps(settings, objectives), "1", isRelative: false);

    /// <summary>The two-sided paper's: a norm of the weighted deviations, each relative to its objective's optimum.</summary>
    public static WeightedSum LpMetric(Settings settings, int objectives) =>
        new("lp-metric", Steps(settings, objectives), settings.Choice("p", "1", "2", "inf"), isRelative: true);

    public IEnumerable<Evaluation> Chosen(Knowledge knowledge) => knowledge.Solutions.Intersect(chosen).ToList() is { Count: > 0 } solutions
        ? solutions
        : knowledge.Solutions;

    public bool Run(Prover prover)
    {
        Knowledge knowledge = prover.Knowledge;
        int[] objectives = [.. Enumerable.Range(0, knowledge.Objectives)];
        foreach (int objective in objectives)
        {
            if (!prover.Minimise(objective, Box.Open(objectives.Length)))
                return false;
            if (knowledge.Solutions.MinBy(solution => solution.Objectives[objective]) is Evaluation best && !Choose(prover, best))
                return false;
        }

        if (chosen.Count == 0)
            return true;

        long[] ideal = Array.ConvertAll(objectives, objective => chosen.Min(solution => solution.Objectives[objective]));
        long[] units = Array.ConvertAll(objectives, objective =>
            isRelative && ideal[objective] > 0
                ? ideal[objective]
                : Math.Max(1, chosen.Max(solution => solution.Objectives[objective]) - ideal[objective]));
        return Shares(objectives.Length, steps)
            .All(shares => Approach(prover, ideal, [.. shares.Zip(units, (share, unit) => (double)share / unit)]));
    }

    /// <summary>With two objectives, the papers' 101 weights.</summary>
    private static int Steps(Settings settings, int objectives) => settings.Integer("steps", objectives <= 2 ? 100 : 10, 1, 1000);

    /// <summary>Every way to deal a total out in whole shares.</summary>
    private static IEnumerable<int[]> Shares(int count, int total) => count == 1
        ? [[total]]
        : Enumerable.Range(0, total + 1).SelectMany(first => Shares(count - 1, total - first).Select(rest => (int[])[first, .. rest]));

    /// <summary>Lowers each objective in turn without raising another. What is left is proven to be on the front.</summary>
    private bool Choose(Prover prover, Evaluation solution)
    {
        bool isProven = true;
        for (int objective = 0; objective < solution.Objectives.Length; objective++)
        {
            Box box = new(solution.Objectives);
            isProven &= prover.Minimise(objective, box);
            solution = prover.Knowledge.Solutions.Where(other => box.Holds(other.Objectives)).MinBy(other => other.Objectives[objective])!;
        }

        chosen.Add(solution);
        return isProven;
    }

    private bool Approach(Prover prover, long[] ideal, double[] weights)
    {
        double reach = prover.Knowledge.Solutions.Min(Distance);
        if (reach > 0 && !prover.Knowledge.IsComplete)
        {
            // No single deviation of a nearer solution can be more than the whole distance.
            Box box = new(
                [.. weights.Select(
                    (weight, objective) => weight == 0 ? long.MaxValue : ideal[objective] + (long)Math.Min(reach / weight + 1, 1e18))]);
            if (prover.Solve(box,
                model => Goal(model, ideal, Array.ConvertAll(weights, weight => weight * Parts / reach))).Status != CpSolverStatus.Optimal)
            {
                return false;
            }
        }

        return Choose(prover, prover.Knowledge.Solutions.MinBy(Distance)!);

        double Distance(Evaluation solution)
        {
            IEnumerable<double> deviations =
                weights.Select((weight, objective) => weight * (solution.Objectives[objective] - ideal[objective]));
            return power switch
            {
                "1" => deviations.Sum(),
                "2" => Math.Sqrt(deviations.Sum(value => value * value)),
                _ => deviations.Max()
            };
        }
    }

    private LinearExpr Goal(LineModel model, long[] ideal, double[] rates)
    {
        SatModel sat = model.Sat;
        List<IntVar> terms = [];
        foreach ((int objective, double rate) in rates.Index().Where(rate => rate.Item > 0))
        {
            // A rate above two wholes a unit forbids any deviation, whatever its size.
            (long top, long bottom) = rate >= 1
                ? ((long)Math.Round(Math.Min(rate, 3 * Parts) * 1000), 1000L)
                : (1000L, (long)Math.Round(Math.Min(1000 / rate, 1e12)));
            IntVar deviation = sat.NewIntVar(0, Math.Min(model.Box[objective] - ideal[objective], 2 * Parts * bottom / top), "");
            IntVar term = sat.NewIntVar(0, 2 * Parts, "");
            sat.Add(deviation == model.Objectives[objective] - ideal[objective]);
            sat.Add(bottom * term >= top * deviation);
            terms.Add(power == "2" ? sat.Product(term, term, 4 * Parts * Parts) : term);
        }

        if (power != "inf")
            return LinearExpr.Sum(terms);
        IntVar largest = sat.NewIntVar(0, 2 * Parts, "");
        sat.AddMaxEquality(largest, terms);
        return largest;
    }
}
