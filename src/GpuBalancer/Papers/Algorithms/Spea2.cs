using GpuBalancer.Pareto;
using GpuBalancer.Search;

namespace GpuBalancer.Papers;

/// <summary>SPEA2 of Zitzler, Laumanns and Thiele (2001).</summary>
internal sealed class Spea2(Settings settings) : IPopulationAlgorithm
{
    private readonly int size = settings.Integer("population", 20, 2, StrengthSelection.MostPoints / 2);
    private readonly int elite = settings.Integer("archive", 20, 1, StrengthSelection.MostPoints / 2);
    private readonly double crossover = settings.Number("crossover", 0.8, 0, 1);
    private readonly double mutation = settings.Number("mutation", 1, 0, 1);
    private StrengthSelection selection = null!;
    private Population all = null!, next = null!;

    public void Start(Evaluator evaluator)
    {
        (all, next, selection) =
            (evaluator.NewPopulation(size + elite), evaluator.NewPopulation(size + elite), new StrengthSelection(size + elite));
        evaluator.Fill(all, size);
    }

    public void Iterate(Evaluator evaluator)
    {
        ReadOnlySpan<int> kept = selection.Select(all.Points, elite);
        next.Count = kept.Length;
        for (int place = 0; place < kept.Length; place++)
        {
            next.Replace(place, all, kept[place]);
            // A tournament prefers the larger crowding distance, and SPEA2 the smaller fitness.
            (next.Ranks[place], next.Crowding[place]) = (0, -selection.Fitness[kept[place]]);
        }

        (all, next) = (next, all);
        all.Breed(size, crossover, mutation, evaluator.Encoding, evaluator.Random);
        evaluator.Evaluate(all, kept.Length);
    }
}
