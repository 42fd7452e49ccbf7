using GpuBalancer.Devices;
using GpuBalancer.Kernels;
using GpuBalancer.Model;
using GpuBalancer.Search;
using static GpuBalancer.Kernels.RemovalSequence;

namespace GpuBalancer.Auto;

/// <summary>A disassembly line as its annealing kernel has it. Its station breaks are genes, so they are not bound to next-fit.</summary>
internal sealed class RemovalChains(Instance line) : IChainKernel
{
    public int GeneCount => line.TaskCount;

    public int Structural => line.IndexOf(ObjectiveKind.Stations);

    public IWorkload Create(RowShape shape)
    {
        ((ProductTables layout, int[] words), Restrictions given) = (FlatTables.OfProduct(line), line.Restrictions);
        TableBuilder builder = new(words);
        RestrictionTables restrictions = new()
        {
            TogetherCount = given.Together.Count,
            ApartCount = given.Apart.Count,
            AllowedCount = given.Allowed.Count,
            Together = builder.Add([.. given.Together.SelectMany(pair => new[] { pair.Item1, pair.Item2 })]),
            Apart = builder.Add([.. given.Apart.SelectMany(pair => new[] { pair.Item1, pair.Item2 })]),
            Allowed = builder.AddLists(
                [.. given.Allowed.Select(
                    part => part.Value.Ranges.SelectMany(range => new[] { range.First, range.Last }).Prepend(part.Key).ToArray())]),
        };
        RemovalChainKernel kernel =
            new(layout, restrictions, (int)StationModel.For(line).TypicalTime, builder.Add(AnnealingSchedule.Quantiles()));
        return new KernelProgram<RemovalChainKernel>(kernel, builder.Build(), shape, kernel.ScratchLength) { Stepwise = true };
    }

    public (double Shape, double Hardness) Style(Job job) => (job.Draw(Tuning.RemovalShape), job.Draw(Tuning.RemovalHardness));

    public void Encode(Balance solution, Span<int> genes)
    {
        for (int station = 0, position = 0; station < solution.Stations; station++)
        {
            foreach (ushort part in solution.Tasks(station))
                genes[position] = part | (solution.PlaceOf[part] << DirectionShift) | (position++ == solution.Start(station) ? Opens : 0);
        }
    }

    public Balance? Decode(ReadOnlySpan<int> genes) => KernelSolutions.OfRemovals(genes);
}
