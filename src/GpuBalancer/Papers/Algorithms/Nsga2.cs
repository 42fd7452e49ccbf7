using GpuBalancer.Search;

namespace GpuBalancer.Papers;

/// <summary>NSGA-II as in Algorithm 2 of the robotic paper.</summary>
internal sealed class Nsga2(Settings settings) : IPopulationAlgorithm
{
    private readonly int size = settings.Integer("population", 40, 2, PublishedAlgorithms.MaxPopulation);
    private readonly double crossover = settings.Number("crossover", 0.9, 0, 1);
    private readonly double mutation = settings.Number("mutation", 1, 0, 1);
    private readonly Selection selection = new(settings);
    private Population parents = null!, next = null!;

    public void Start(Evaluator evaluator)
    {
        (parents, next) = (evaluator.NewPopulation(2 * size), evaluator.NewPopulation(2 * size));
        evaluator.Fill(parents, size);
    }

    public void Iterate(Evaluator evaluator)
    {
        selection.Rank(parents);
        parents.Breed(size, crossover, mutation, evaluator.Encoding, evaluator.Random);
        if (!evaluator.Evaluate(parents, size))
            return;
        selection.KeepBest(parents, next, size);
        (parents, next) = (next, parents);
    }
}
