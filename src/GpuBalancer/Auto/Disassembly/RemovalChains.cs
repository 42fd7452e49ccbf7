using GpuBalancer.Devices;
using GpuBalancer.Kernels;
using GpuBalancer.Model;
using GpuBalancer.Search;

namespace GpuBalancer.Auto;

/// <summary>A disassembly line as its annealing kernel has it. Its station breaks are genes, so they are not bound to next-fit.</summary>
internal sealed class RemovalChains(Instance line) : IChainKernel
{
    public (int Input, int Output) SolutionWords => (line.TaskCount, line.TaskCount);

    public int Structural(Job job) => line.IndexOf(ObjectiveKind.Stations);

    public bool MayOverload => true;

    public IWorkload Create(RowShape shape) =>
        new Program(line, new RemovalTiming(FlatTables.OfProduct(line).Layout, (int)StationModel.For(line).TypicalTime), shape).Create();

    public (double Shape, double Hardness) Style(Job job) => (job.Draw(Tuning.RemovalShape), 0);

    public void Encode(Balance solution, Span<int> row, Job job) => WriteGenes(solution, row[Scalarisation.Solution..]);

    /// <summary>Those of a <see cref="RemovalSequence"/>.</summary>
    public static void WriteGenes(Balance solution, Span<int> genes)
    {
        for (int station = 0, position = 0; station < solution.Stations; station++)
        {
            foreach (ushort part in solution.Tasks(station))
            {
                int opens = position == solution.Start(station) ? RemovalSequence.Opens : 0;
                genes[position++] = part | (solution.PlaceOf[part] << RemovalSequence.DirectionShift) | opens;
            }
        }
    }

    public Balance? Decode(Balance start, ReadOnlySpan<int> output) =>
        ScalarisedAnnealing.AsClaimed(KernelSolutions.OfRemovals(output[Scalarisation.OutSolution..]), output, line.ObjectiveScales.Length);

    private sealed class Program(Instance line, RemovalTiming timing, RowShape shape)
        : ChainProgram(line, FlatTables.OfProduct(line).Words, shape)
    {
        protected override IWorkload With<TRestrictions, TLimits>(TRestrictions restrictions, TLimits limits) =>
            Anneal(new RemovalChain<TRestrictions, TLimits>(timing, restrictions, limits));
    }
}
