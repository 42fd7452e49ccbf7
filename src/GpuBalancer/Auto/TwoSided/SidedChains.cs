using GpuBalancer.Devices;
using GpuBalancer.Kernels;
using GpuBalancer.Model;
using GpuBalancer.Papers;
using GpuBalancer.Search;

namespace GpuBalancer.Auto;

/// <summary>A two-sided line as its annealing kernel has it: the tasks in working order, their sides, and each side's robot.</summary>
internal sealed class SidedChains(Instance line) : IChainKernel
{
    private const int RandomSeeds = 12;

    public int GeneCount => 2 * line.TaskCount + 2 * line.StationCount;

    public int Structural => line.IndexOf(ObjectiveKind.Cost);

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
        (SidedTables layout, int[] words) = FlatTables.OfSides(line);
        TableBuilder builder = new(words);
        SidedChainKernel kernel = new(layout, (int)StationModel.For(line).TypicalTime, builder.Add(AnnealingSchedule.Quantiles()));
        return new KernelProgram<SidedChainKernel>(kernel, builder.Build(), shape, kernel.ScratchLength) { Stepwise = true };
    }

    public (double Shape, double Hardness) Style(Job job) => (Tuning.SidedShape, Tuning.SidedHardness);

    public void Encode(Balance solution, Span<int> genes)
    {
        for (int station = 0, position = 0; station < solution.Stations; station++)
        {
            foreach (ushort task in solution.Tasks(station))
                (genes[position], genes[line.TaskCount + position++]) = (task, 2 * station + solution.PlaceOf[task]);
        }

        for (int side = 0; side < solution.Equipment.Length; side++)
            genes[2 * line.TaskCount + side] = solution.Equipment[side];
    }

    public Balance? Decode(ReadOnlySpan<int> genes) =>
        KernelSolutions.OfSides(genes[..line.TaskCount], genes.Slice(line.TaskCount, line.TaskCount),
        Array.ConvertAll(genes[(2 * line.TaskCount)..].ToArray(), robot => (ushort)robot));
}
