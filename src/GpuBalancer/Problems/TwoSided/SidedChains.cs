using GpuBalancer.Devices;
using GpuBalancer.Kernels.TwoSided;
using GpuBalancer.Search;
using GpuBalancer.Search.Auto;

namespace GpuBalancer.Problems.TwoSided;

/// <summary>A two-sided line as <c>auto</c> anneals it.</summary>
internal sealed class SidedChains(TwoSidedInstance instance) : IAnnealable
{
    private const int RandomSeeds = 12;

    private readonly SidedData data = instance.Data;
    private readonly double typicalTime = instance.Data.TypicalTime;

    public int GeneCount => 2 * instance.TaskCount + 2 * data.Stations;

    public double[] Steps
    {
        get
        {
            // A move changes one side by part of a task's time, and the mean over the sides by that much less.
            (SidedTables at, double[] steps) = (instance.Layout, new double[instance.Layout.Objectives]);
            steps[at.EnergyAt] = Math.Max(1, 0.2 * typicalTime * data.Models * (data.Powers?.Average(row => row[0]) ?? 0));
            steps[at.CostAt] = Math.Max(1, 0.1 * (data.Robots.Costs?.Average() ?? 0));
            steps[at.VerticalAt] = typicalTime * data.Shares.Sum() * data.Stations;
            steps[at.HorizontalAt] = typicalTime * data.Shares.Sum();
            steps[0] = typicalTime * data.Models / (2 * data.Stations);
            return steps;
        }
    }

    public int Structural => instance.Layout.CostAt > 0 ? instance.Layout.CostAt : -1;

    public (double[] Shapes, double[] Hardnesses) Styles => ([0, 0.7, 1], [1, 4, 16]);

    public long[] Bounds => SidedBounds.Of(instance);

    public IWorkload CreateChain(RowShape shape, int[] quantiles)
    {
        TableBuilder builder = new(instance.Tables);
        SidedChainKernel kernel = new(instance.Layout, (int)typicalTime, builder.Add(quantiles));
        return new KernelProgram<SidedChainKernel>(kernel, builder.Build(), shape, kernel.ScratchLength) { Stepwise = true };
    }

    /// <summary>On a line without robots or models, the bounds do the proving.</summary>
    public IExactSearch? CreateExactSearch() => instance.Layout.Robots * data.Models > 1 ? SidedSweep.For(instance) : null;

    /// <summary>First-fit on random orders: with the cheapest robots, with the fastest, and with random ones.</summary>
    public IEnumerable<ushort[]> Seeds(RandomSource random)
    {
        SidedDecoder decoder = new(instance);
        Func<int, long>[] rankings =
            [robot => data.Robots.Costs?[robot] ?? 0, robot => data.Times.Sum(task => task.Sum(model => (long)model[robot]))];
        for (int seed = 0; seed < RandomSeeds + rankings.Length; seed++)
        {
            ushort[] genes = new ushort[decoder.Encoding.GeneCount];
            decoder.Encoding.Draw(genes, random);
            if (seed < rankings.Length)
            {
                SidedBounds.FirstRobots(instance, rankings[seed]).Select(robot => (ushort)robot).ToArray()
                    .CopyTo(genes, instance.TaskCount);
            }

            yield return decoder.ToLine(genes);
        }
    }

    public ushort[] Encode(Lines.Arrangement line) =>
        [.. line.Order.Concat(line.Order.Select(task => 2 * line.StationOf[task] + line.PlaceOf[task])).Concat(line.Equipment)
            .Select(gene => (ushort)gene)];

    public IReadOnlyList<Station> Decode(ReadOnlySpan<ushort> genes) => instance.ToStations(genes);

    public Lines.LineEvaluation Evaluate(ReadOnlySpan<ushort> genes) => instance.EvaluateUnrestricted(Decode(genes));

    public bool IsWellFormed(ReadOnlySpan<ushort> genes) =>
        !genes[..instance.TaskCount].ContainsAnyExceptInRange((ushort)0, (ushort)(instance.TaskCount - 1))
        && !genes.Slice(instance.TaskCount, instance.TaskCount).ContainsAnyExceptInRange((ushort)0, (ushort)(2 * data.Stations - 1));
}
