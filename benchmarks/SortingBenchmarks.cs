using BenchmarkDotNet.Attributes;
using GpuBalancer.Pareto;
using GpuBalancer.Search;

namespace GpuBalancer.Benchmarks;

/// <summary>Non-dominated sorting by population size, on a random cloud and on a single front, which is the hard case for ENS.</summary>
[MemoryDiagnoser]
public class SortingBenchmarks
{
    private Points points;
    private int[] ranks = [];

    /// <summary>Deb's sort is quadratic, so it stops at 10,000.</summary>
    public static IEnumerable<string> Cases => ["deb 100", "deb 1000", "deb 10000", "ens 100", "ens 1000", "ens 10000", "ens 100000"];

    [Params(2, 3)]
    public int Objectives { get; set; }

    [Params(false, true)]
    public bool OneFront { get; set; }

    [ParamsSource(nameof(Cases))]
    public string Case { get; set; } = "";

    [GlobalSetup]
    public void Draw()
    {
        int count = int.Parse(Case[4..], System.Globalization.CultureInfo.InvariantCulture);
        RandomSource random = new(1);
        long[] values = [.. Enumerable.Range(0, count * Objectives).Select(_ => (long)random.Below(1_000_000))];
        for (int start = 0; OneFront && start < values.Length; start += Objectives)
            values[start] = -values[(start + 1)..(start + Objectives)].Sum();
        (points, ranks) = (new Points(values, Objectives, count), new int[count]);
    }

    /// <summary>A new sorter each time, so that the allocation column shows all the memory that a sort needs.</summary>
    [Benchmark]
    public void Sort() => (Case[0] == 'd' ? new DebSorter() : (IFrontSorter)new EnsSorter()).Rank(points, ranks);
}
