using GpuBalancer.Pareto;
using GpuBalancer.Search;

namespace GpuBalancer.Papers;

/// <summary>
/// MOABC, the disassembly paper's rival: employed bees, onlookers by roulette, and scouts for sources that have gone stale.
/// </summary>
internal sealed class ParetoBeeColony(Settings settings) : IPopulationAlgorithm
{
    private readonly int size = settings.Integer("population", 80, 1, PublishedAlgorithms.MaxPopulation);
    private readonly int limit = settings.Integer("limit", 10, 1, int.MaxValue - 1);
    private readonly Selection selection = new(settings);
    private readonly RankRoulette roulette = new();
    private Population sources = null!;
    private int[] visited = [];

    public void Start(Evaluator evaluator)
    {
        (sources, visited) = (evaluator.NewPopulation(2 * size), new int[size]);
        evaluator.Fill(sources, size);
    }

    public void Iterate(Evaluator evaluator)
    {
        IndexSort.Identity(visited);
        if (!Visit(evaluator))
            return;
        selection.Rank(sources);
        roulette.Build(sources);
        foreach (ref int source in visited.AsSpan())
            source = roulette.Spin(evaluator.Random);
        if (!Visit(evaluator))
            return;
        for (int source = size - 1; source >= 0; source--)
        {
            if (++sources.Ages[source] > limit)
                sources.Replace(source, sources, --sources.Count);
        }

        evaluator.Fill(sources, size);
    }

    /// <summary>
    /// A neighbour replaces its source unless the source dominates it. Only one that dominates the source counts as an update.
    /// </summary>
    private bool Visit(Evaluator evaluator)
    {
        foreach (int source in visited)
            evaluator.Encoding.Mutate(sources.Append(sources.Genes(source)), evaluator.Random);
        if (!evaluator.Evaluate(sources, size))
            return false;
        for (int bee = 0; bee < size; bee++)
        {
            Span<long> old = sources.Objectives(visited[bee]), found = sources.Objectives(size + bee);
            sources.Ages[size + bee] = Dominance.Dominates(found, old) ? 0 : sources.Ages[visited[bee]];
            if (!Dominance.Dominates(old, found))
                sources.Replace(visited[bee], sources, size + bee);
        }

        sources.Count = size;
        return true;
    }
}
