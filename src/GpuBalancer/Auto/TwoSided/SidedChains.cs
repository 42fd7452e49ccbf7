using GpuBalancer.Devices;
using GpuBalancer.Kernels;
using GpuBalancer.Model;
using GpuBalancer.Papers;
using GpuBalancer.Search;

namespace GpuBalancer.Auto;

/// <summary>A two-sided line as its annealing kernel has it.</summary>
internal sealed class SidedChains(Instance line) : IChainKernel
{
    private const int RandomSeeds = 12;

    private readonly SideBySideRows rows = new(line, line.StationCount, line.Fleet.Types);
    private readonly int[] limits = line.Fleet.LimitsOn(2 * line.StationCount);

    public (int Input, int Output) SolutionWords => rows.Words;

    public bool MayOverload => false;

    public int Structural(Job job) => line.IndexOf(ObjectiveKind.Cost);

    /// <summary>First-fit on random orders: with the cheapest robots, with the fastest, and with random ones.</summary>
    public static IEnumerable<Balance> Seeds(Instance line, RandomSource random)
    {
        SidedDecoder decoder = new(line);
        Func<int, long>[] rankings =
            [robot => line.Fleet.Costs?[robot] ?? 0, robot => line.Times.Sum(task => task.Sum(model => (long)model[robot]))];
        for (int seed = 0; seed < RandomSeeds + rankings.Length; seed++)
        {
            ushort[] genes = new ushort[decoder.Encoding.GeneCount];
            decoder.Encoding.Draw(genes, random);
            if (seed < rankings.Length)
                SidedBounds.FirstRobots(line, rankings[seed]).Select(robot => (ushort)robot).ToArray().CopyTo(genes, line.TaskCount);
            yield return decoder.Decode(genes);
        }
    }

    public IWorkload Create(RowShape shape)
    {
        (SidedTables tables, int[] words) = FlatTables.OfSides(line);
        SideBySideLayout layout = rows.Layout(tables.Predecessors);
        TwoSides sides = new(tables, layout.End, (int)StationModel.For(line).TypicalTime);
        return new SideBySideRows.Program<TwoSides>(line, words, shape, layout, sides).Create();
    }

    public (double Shape, double Hardness) Style(Job job) => (Tuning.SidedShape, Tuning.SidedHardness);

    public void Encode(Balance solution, Span<int> row, Job job) => rows.Write(solution, solution.Equipment, limits, row, job);

    public Balance? Decode(Balance start, ReadOnlySpan<int> output) =>
        rows.Read(start.Stations, output) is Balance solution && !solution.Equipment.Contains((ushort)limits.Length)
            ? ScalarisedAnnealing.AsClaimed(solution, output, line.ObjectiveScales.Length)
            : null;
}
