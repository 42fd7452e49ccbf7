using System.Runtime.CompilerServices;
using GpuBalancer.Devices;
using GpuBalancer.Kernels.Disassembly;
using GpuBalancer.Lines;
using GpuBalancer.Search;
using GpuBalancer.Search.Auto;
using GpuBalancer.Search.Restricted;
using static GpuBalancer.Kernels.Disassembly.RemovalSequence;

namespace GpuBalancer.Problems.Disassembly;

/// <summary>A disassembly line as <c>auto</c> anneals it. Its station breaks are genes, so they are not bound to next-fit.</summary>
internal sealed class RemovalChains(DisassemblyInstance instance) : IAnnealable
{
    private readonly RemovalStations layout = new(instance);
    private readonly Lazy<Clusters> clusters = new(() => new Clusters(instance.Graph, instance.Restrictions));

    public int GeneCount => instance.TaskCount;

    public double[] Steps => layout.Steps;

    public int Structural => 0;

    public (double[] Shapes, double[] Hardnesses) Styles => ([0, 0.1, 0.7], [0.3, 2, 10, 50]);

    /// <summary>Stations for the parts' own times, rounded down; no idle time; and the parts in order of demand.</summary>
    public long[] Bounds =>
    [
        new StationBound(new PrecedenceGraph(GeneCount, []), [.. instance.TypicalTimes.Select(time => (int)instance.Scale.Unrounded(time))])
            .At((int)Math.Ceiling(instance.Scale.UnroundedCycleTime)),
        0,
        instance.Demands.OrderDescending().Select((demand, position) => (position + 1L) * demand).Sum(),
    ];

    public long RepairWork => 40L * GeneCount * GeneCount;

    public IWorkload CreateChain(RowShape shape, int[] quantiles)
    {
        TableBuilder builder = new(instance.Flat.Tables);
        Restrictions given = instance.Restrictions;
        RestrictionTables restrictions = new()
        {
            TogetherCount = given.Together.Count,
            ApartCount = given.Apart.Count,
            FixedCount = given.Fixed.Count,
            Together = builder.Add([.. given.Together.SelectMany(pair => new[] { pair.Item1, pair.Item2 })]),
            Apart = builder.Add([.. given.Apart.SelectMany(pair => new[] { pair.Item1, pair.Item2 })]),
            Fixed = builder.AddLists([.. given.Fixed.Select(part => part.Value.Prepend(part.Key).ToArray())]),
        };
        RemovalChainKernel kernel = new(instance.Flat.Layout, restrictions, (int)layout.TypicalTime, builder.Add(quantiles));
        return new KernelProgram<RemovalChainKernel>(kernel, builder.Build(), shape, kernel.ScratchLength) { Stepwise = true };
    }

    public IExactSearch? CreateExactSearch() => GeneCount <= RemovalSweep.MostParts ? new RemovalSweep(instance) : null;

    /// <summary>From all for short changes to all for demand.</summary>
    public IEnumerable<ushort[]> Seeds(RandomSource random)
    {
        double typicalTime = layout.TypicalTime, typicalDemand = Steps[2];
        foreach (double urgency in new[] { 0, 0.15, 1 })
            yield return Greedy(part => urgency * typicalTime * instance.Demands[part] / typicalDemand, random);

        int[] order = Array.ConvertAll(Greedy(part => 30 * typicalTime * instance.Demands[part] / typicalDemand, random),
            gene => gene & PartMask);
        int[] positions = new DemandOrder(instance.Blocking, instance.Demands, order).Improve();
        foreach (double urgency in new[] { 0.003, 0.01, 0.03, 0.1, 0.3, 3 })
            yield return Greedy(part => -urgency * typicalTime * positions[part], random);
        yield return Greedy(_ => 0, random, order);
    }

    public ushort[] Repair(ushort[] genes, RandomSource random, IStopSignal stop)
    {
        Arrangement line = Arrangement.Of(Decode(genes), instance.Graph, layout).Resized(layout.MostStations);
        return new Refill(clusters.Value, layout, random, stop).Of(line, instance.CycleTime) is Arrangement filled ? Encode(filled) : genes;
    }

    public ushort[] Encode(Arrangement line) =>
        [.. line.Order.Select(part => (ushort)(part | (line.PlaceOf[part] << DirectionShift) | (line.PositionOf[part] == 0 ? Opens : 0)))];

    public IReadOnlyList<Station> Decode(ReadOnlySpan<ushort> genes)
    {
        List<List<AssignedTask>> stations = [];
        foreach (ushort gene in genes)
        {
            if (gene >= Opens || stations.Count == 0)
                stations.Add([]);
            stations[^1].Add(instance.ToTask(gene & PartMask, (gene >> DirectionShift) & 7));
        }

        return stations.ConvertAll(tasks => new Station { Tasks = tasks });
    }

    public LineEvaluation Evaluate(ReadOnlySpan<ushort> genes) => instance.Evaluate(Decode(genes));

    public bool IsWellFormed(ReadOnlySpan<ushort> genes) =>
        Array.TrueForAll(
            genes.ToArray(), gene => (gene & PartMask) < GeneCount && ((gene >> DirectionShift) & 7) < ProductTables.Directions);

    /// <summary>
    /// Takes, of the free parts that fit, the one whose worth most exceeds the change that leads to it; or the next of a given order.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ushort[] Greedy(Func<int, double> worth, RandomSource random, int[]? order = null)
    {
        (ProductTables at, int[] tables) = instance.Flat;
        (Teardown teardown, ushort[] genes) = (new Teardown(instance.Blocking), new ushort[at.Parts]);
        (int first, int last, long path) = (-1, -1, 0);
        teardown.Reset();
        for (int position = 0; position < genes.Length;)
        {
            (int best, int bestGene, long bestPath, double most) = (-1, 0, 0, double.MinValue);
            for (int place = 0; place < teardown.Free.Count; place++)
            {
                int part = teardown.Free[place];
                int gene = part | (teardown.Direction(part, last < 0 ? -1 : last >> DirectionShift, random) << DirectionShift);
                long change = first < 0 ? 0 : Change(last, gene), longer = path + change + tables[at.Times + part];
                double merit = worth(part) - change + 0.1 * tables[at.Times + part];
                if (merit > most && (order?[position] ?? part) == part && (first < 0 || longer + Change(gene, first) <= at.CycleTime))
                    (best, bestGene, bestPath, most) = (place, gene, longer, merit);
            }

            if (best >= 0)
            {
                genes[position++] = (ushort)(bestGene | (first < 0 ? Opens : 0));
                teardown.Remove(teardown.Pick(best));
            }

            (first, last, path) = best < 0 ? (-1, -1, 0) : (first < 0 ? bestGene : first, bestGene, bestPath);
        }

        return genes;

        long Change(int from, int to) =>
            (long)tables[at.Changes + (from & PartMask) * at.Parts + (to & PartMask)] + tables[at.Turns + ((from ^ to) >> DirectionShift)];
    }
}
