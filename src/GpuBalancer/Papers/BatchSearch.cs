using GpuBalancer.Papers;

namespace GpuBalancer;

/// <summary>
/// What an <see cref="IAlgorithm"/> works with: the encoding's operators, batch evaluation on the run's device, and an archive of all that
/// is non-dominated. An individual is <see cref="GeneCount"/> genes, and a batch is individuals end to end. Not thread-safe.
/// </summary>
public sealed class BatchSearch
{
    private readonly Instance line;
    private readonly Evaluator evaluator;
    private Population? batch;
    private bool hasEvaluated;

    private BatchSearch(Instance line, Evaluator evaluator) =>
        (this.line, this.evaluator, Random) = (line, evaluator, new Random((int)evaluator.Random.NextBits()));

    /// <summary>The length of one individual.</summary>
    public int GeneCount => evaluator.Encoding.GeneCount;

    /// <summary>The vectors that make it up, for operators of your own.</summary>
    public IReadOnlyList<GeneRange> GeneRanges => evaluator.Encoding.Ranges;

    /// <summary>Seeded by the run's seed.</summary>
    public Random Random { get; }

    /// <summary>The share of the run's limit that is spent, from 0 to 1.</summary>
    public double Progress => evaluator.Progress;

    /// <summary>The members of the archive, which become the result. They are ordered by their objectives.</summary>
    public int ArchiveCount => evaluator.Archive.Count;

    /// <summary>A copy of a member's genes.</summary>
    public ushort[] ArchiveGenes(int member) => [.. evaluator.Archive.Genes(InArchive(member))];

    /// <summary>A member's objectives.</summary>
    public double[] ArchiveObjectives(int member) => line.ToUnits(evaluator.Archive.Points[InArchive(member)]);

    /// <summary>A random individual.</summary>
    public ushort[] Draw()
    {
        ushort[] genes = new ushort[GeneCount];
        evaluator.Encoding.Draw(genes, evaluator.Random);
        return genes;
    }

    /// <summary>Turns an individual into one of its neighbours, as the problem's paper does.</summary>
    /// <exception cref="ArgumentException">It is malformed.</exception>
    public void Mutate(Span<ushort> individual)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(Individuals.Count(evaluator.Encoding, individual), 1);
        evaluator.Encoding.Mutate(individual, evaluator.Random);
    }

    /// <summary>Turns an individual into its child with a mate, as the problem's paper does.</summary>
    /// <exception cref="ArgumentException">One of them is malformed.</exception>
    public void Cross(Span<ushort> individual, ReadOnlySpan<ushort> mate)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(Individuals.Count(evaluator.Encoding, individual), 1);
        ArgumentOutOfRangeException.ThrowIfNotEqual(Individuals.Count(evaluator.Encoding, mate), 1);
        evaluator.Encoding.Cross(individual, [.. mate], evaluator.Random);
    }

    /// <summary>
    /// Evaluates a batch and archives what is non-dominated. Returns the objectives end to end, with positive infinity for an infeasible
    /// individual; or null once a limit is reached, and then the iteration should return.
    /// </summary>
    /// <exception cref="ArgumentException">An individual is malformed.</exception>
    public double[]? Evaluate(ReadOnlySpan<ushort> individuals)
    {
        int count = Individuals.Count(evaluator.Encoding, individuals);
        batch = batch?.Ages.Length >= count ? batch : evaluator.NewPopulation(count);
        individuals.CopyTo(batch.Genes(0, batch.Count = count));
        hasEvaluated |= count > 0;
        if (!evaluator.Evaluate(batch, 0))
            return null;
        double[] objectives = new double[count * line.ObjectiveScales.Length];
        Individuals.ToUnits(line, batch.Objectives(0, count), objectives);
        return objectives;
    }

    private int InArchive(int member) => (uint)member < ArchiveCount ? member : throw new ArgumentOutOfRangeException(nameof(member));

    /// <summary>Lets an algorithm of the user's run as the published ones do.</summary>
    internal sealed class Adapter(Instance line, IAlgorithm algorithm) : IPopulationAlgorithm
    {
        private BatchSearch search = null!;

        public void Start(Evaluator evaluator) => search = new BatchSearch(line, evaluator);

        public void Iterate(Evaluator evaluator)
        {
            search.hasEvaluated = false;
            algorithm.Iterate(search);
            if (!search.hasEvaluated)
            {
                throw new InvalidOperationException(
                    $"An iteration of {algorithm.GetType().Name} evaluated nothing, so the run might never end.");
            }
        }
    }
}
