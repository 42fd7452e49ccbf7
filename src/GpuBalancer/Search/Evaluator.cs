using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using GpuBalancer.Devices;
using GpuBalancer.Pareto;

namespace GpuBalancer.Search;

/// <summary>Scores batches for a population algorithm, within the budget, and archives what is non-dominated.</summary>
internal sealed class Evaluator(IDecoder decoder, Archive archive, SearchRun run)
{
    /// <summary>A batch is cut into slices of this many rows per unit of device width, and the clock is read between them.</summary>
    private const int SliceDepth = 64;

    private readonly GuardedRunner runner = Load(decoder, run.Engine);
    private readonly int dimensions = archive.Points.Dimensions;

    public IEncoding Encoding { get; } = decoder.Encoding;

    public Archive Archive => archive;

    public RandomSource Random { get; } = run.Random;

    /// <summary>The share of the budget that is spent.</summary>
    public double Progress => run.Budget.Progress;

    /// <summary>Loads a decoder, with random individuals of the instance as its self-test.</summary>
    public static GuardedRunner Load(IDecoder decoder, Engine engine) => engine.Load(decoder, () => Sample(decoder.Encoding, 64, seed: 0));

    public static ushort[] Sample(IEncoding encoding, int count, long seed)
    {
        Population population = new(count, encoding.GeneCount, 0);
        RandomSource random = new(seed);
        while (population.Count < count)
            encoding.Draw(population.Append(), random);
        return population.Genes(0, count).ToArray();
    }

    public Population NewPopulation(int capacity) => new(capacity, Encoding.GeneCount, dimensions);

    /// <summary>Appends random individuals up to a size, and evaluates them.</summary>
    public bool Fill(Population population, int size)
    {
        int first = population.Count;
        while (population.Count < size)
            Encoding.Draw(population.Append(), Random);
        return Evaluate(population, first);
    }

    /// <summary>Evaluates the individuals from <paramref name="first"/> on. False means that the budget ran out first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Evaluate(Population population, int first)
    {
        Budget budget = run.Budget;
        for (int count; first < population.Count; first += count)
        {
            if (budget.IsSpent())
                return false;
            count = (int)Math.Min(Math.Min(population.Count - first, SliceDepth * runner.Width), budget.Allowance);
            Span<ushort> genes = population.Genes(first, count);
            Span<int> outputs = MemoryMarshal.Cast<long, int>(population.Objectives(first, count));
            if (!runner.Run(genes, outputs, budget))
            {
                budget.StoppedBy = budget.InterruptedBy();
                return false;
            }

            for (int row = 0; row < count; row++)
            {
                // A wrong answer in the archive would push right ones out for good.
                if (runner.UsedDevice && archive.WouldAdmit(population.Objectives(first + row)))
                    runner.Audit(genes, outputs, row);
                archive.Add(population.Objectives(first + row), population.Genes(first + row));
            }

            run.Report(archive, count);
        }

        return true;
    }
}
