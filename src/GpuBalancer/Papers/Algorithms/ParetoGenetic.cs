using GpuBalancer.Search;

namespace GpuBalancer.Papers;

/// <summary>MOGA, the disassembly paper's rival: a generational genetic algorithm with roulette selection and a small elite.</summary>
internal sealed class ParetoGenetic(Settings settings) : IPopulationAlgorithm
{
    private readonly int size = settings.Integer("population", 80, 2, PublishedAlgorithms.MaxPopulation);
    private readonly double elite = settings.Number("elite", 0.1, 0, 0.5);
    private readonly double crossover = settings.Number("crossover", 0.8, 0, 1);
    private readonly double mutation = settings.Number("mutation", 0.2, 0, 1);
    private readonly Selection selection = new(settings);
    private readonly RankRoulette roulette = new();
    private Population parents = null!, children = null!;

    public void Start(Evaluator evaluator)
    {
        (parents, children) = (evaluator.NewPopulation(size), evaluator.NewPopulation(size));
        evaluator.Fill(parents, size);
    }

    public void Iterate(Evaluator evaluator)
    {
        (RandomSource random, int kept) = (evaluator.Random, (int)(elite * size));
        selection.KeepBest(parents, children, kept);
        roulette.Build(parents);
        while (children.Count < size)
        {
            Span<ushort> child = children.Append(parents.Genes(roulette.Spin(random)));
            if (random.Chance(crossover))
                evaluator.Encoding.Cross(child, parents.Genes(roulette.Spin(random)), random);
            if (random.Chance(mutation))
                evaluator.Encoding.Mutate(child, random);
        }

        (parents, children) = (children, parents);
        evaluator.Evaluate(parents, kept);
    }
}
