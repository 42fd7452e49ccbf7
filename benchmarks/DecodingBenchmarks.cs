using BenchmarkDotNet.Attributes;
using GpuBalancer.Devices;
using GpuBalancer.Papers;

namespace GpuBalancer.Benchmarks;

/// <summary>One batch through the decoder of a problem's paper, by instance size, batch size and every device of this machine.</summary>
[MemoryDiagnoser]
public class DecodingBenchmarks : IDisposable
{
    private const int Distinct = 2000;

    private BatchEvaluator evaluator = null!;
    private ushort[] individuals = [];
    private long[] objectives = [];
    private int next;

    public static IEnumerable<string> Devices => ["host", DeviceCatalog.IlgpuCpu, .. DeviceCatalog.FindGpus().Select(offer => offer.Name)];

    [Params("robotic", "cobot", "multi-manned")]
    public string Problem { get; set; } = "";

    [Params(70, 148, 297)]
    public int Tasks { get; set; }

    [Params(20, Distinct)]
    public int Batch { get; set; }

    [ParamsSource(nameof(Devices))]
    public string Device { get; set; } = "";

    [GlobalSetup]
    public void Load()
    {
        var instance = GeneratorCatalog.Generate(Problem, new GeneratorOptions { Tasks = Tasks });
        evaluator = new BatchEvaluator(instance, new SolveOptions { Device = Device });
        (individuals, objectives) = (evaluator.Draw(Distinct), new long[2 * Batch]);
    }

    [GlobalCleanup]
    public void Dispose()
    {
        evaluator?.Dispose();
        GC.SuppressFinalize(this);
    }

    /// <summary>Batches take turns, so that the processor cannot learn one by heart.</summary>
    [Benchmark]
    public void Decode()
    {
        next = (next + Batch) % Distinct;
        evaluator.EvaluateTrusted(individuals.AsSpan(next * evaluator.GeneCount, Batch * evaluator.GeneCount), objectives);
    }
}
