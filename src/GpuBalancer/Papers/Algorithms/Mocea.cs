using GpuBalancer.Pareto;
using GpuBalancer.Search;

namespace GpuBalancer.Papers;

/// <summary>
/// MOCEA (Algorithm 2 of the multi-manned paper). The first half of the individuals evolves the tasks' layer, and the second half the
/// workers'. Both halves share each batch.
/// </summary>
internal sealed class Mocea : IPopulationAlgorithm
{
    private readonly int half;
    private readonly bool startsFromRules, cooperates, isStrict;
    private readonly OperatorLearning[] learning = [new(), new()];
    private readonly int[] operators;
    private ITwoLayerEncoding encoding = null!;
    private Population both = null!;

    public Mocea(Settings settings)
    {
        half = settings.Integer("population", 20, 2, PublishedAlgorithms.MaxPopulation) / 2;
        string variant = settings.Choice("variant", "mocea", "mocea1", "mocea2");
        (startsFromRules, cooperates, operators) = (variant != "mocea1", variant != "mocea2", new int[2 * half]);
        isStrict = settings.Choice("replace", "undominated", "dominating") == "dominating";
    }

    public bool RunsOn(IEncoding encoding) => encoding is ITwoLayerEncoding;

    /// <summary>Collaborative initialisation: each half's own layer comes from a rule, and the other from chance.</summary>
    public void Start(Evaluator evaluator)
    {
        (encoding, both) = ((ITwoLayerEncoding)evaluator.Encoding, evaluator.NewPopulation(4 * half));
        for (int index = 0; index < 2 * half; index++)
        {
            Span<ushort> genes = both.Append();
            encoding.Draw(genes, evaluator.Random);
            if (startsFromRules)
                encoding.DrawByRule(index / half, genes, evaluator.Random);
        }

        evaluator.Evaluate(both, 0);
    }

    public void Iterate(Evaluator evaluator)
    {
        if (Evolve(evaluator) && cooperates)
            Cooperate(evaluator);
    }

    private bool Evolve(Evaluator evaluator)
    {
        for (int index = 0; index < 2 * half; index++)
        {
            Span<ushort> layer = both.Append(both.Genes(index))[encoding.Layer(index / half)];
            operators[index] = learning[index / half].Draw(evaluator.Random);
            if (operators[index] == 0)
                Permutations.Swap(layer, evaluator.Random);
            else
                Permutations.Insert(layer, evaluator.Random);
        }

        if (!evaluator.Evaluate(both, 2 * half))
            return false;
        for (int index = 0; index < 2 * half; index++)
            learning[index / half].Record(operators[index], Succeed(index));
        both.Count = 2 * half;
        learning[0].EndIteration();
        learning[1].EndIteration();
        return true;
    }

    /// <summary>Dual cooperation: each individual takes the layer that it does not evolve from a random one of the other half.</summary>
    private void Cooperate(Evaluator evaluator)
    {
        for (int index = 0; index < 2 * half; index++)
        {
            int other = 1 - index / half;
            both.Genes(other * half + evaluator.Random.Below(half))[encoding.Layer(other)].CopyTo(
                both.Append(both.Genes(index))[encoding.Layer(other)]);
        }

        if (!evaluator.Evaluate(both, 2 * half))
            return;
        for (int index = 0; index < 2 * half; index++)
            Succeed(index);
        both.Count = 2 * half;
    }

    /// <summary>
    /// In the paper's text an offspring replaces its parent unless dominated by it; in its pseudo-code, only if it dominates it.
    /// </summary>
    private bool Succeed(int parent)
    {
        bool replaces = isStrict
            ? Dominance.Dominates(both.Objectives(2 * half + parent), both.Objectives(parent))
            : !Dominance.Dominates(both.Objectives(parent), both.Objectives(2 * half + parent));
        if (replaces)
            both.Replace(parent, both, 2 * half + parent);
        return replaces;
    }
}
