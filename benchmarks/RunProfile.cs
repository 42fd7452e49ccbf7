using System.Diagnostics;
using GpuBalancer.Devices;
using GpuBalancer.Model;
using GpuBalancer.Papers;
using GpuBalancer.Search;

namespace GpuBalancer.Benchmarks;

/// <summary>
/// Whole runs of the published algorithms: their speed, the share of time outside decoding, and what they allocate once warm.
/// </summary>
internal static class RunProfile
{
    public static void Print(IEnumerable<string> files)
    {
        Console.WriteLine("| Instance | Algorithm | Evaluations/s | Outside decoding | Bytes a generation, second half |");
        Console.WriteLine("|---|---|--:|--:|--:|");
        foreach (string file in files)
        {
            foreach (string algorithm in new[] { "imabc", "mmbo" })
                Console.WriteLine($"| {Path.GetFileName(file)} | {algorithm} | {Measure(Instance.Load(file), algorithm)} |");
        }
    }

    private static string Measure(Instance instance, string algorithm)
    {
        Settings settings = new();
        TimedDecoder decoder = new(instance.CreateDecoder(settings));
        Budget budget = new(new SolveOptions { Time = TimeSpan.FromSeconds(4) }, instance.TaskCount, default);
        (long Bytes, long Iterations) warm = default;
        using Engine engine = new(Environment.ProcessorCount);
        new PopulationSearch(PublishedAlgorithms.Create(algorithm, settings), decoder).Run(new SearchRun(engine, budget, 1, _ =>
        {
            if (warm.Bytes == 0 && budget.Elapsed.TotalSeconds > budget.MaxSeconds / 2)
                warm = (GC.GetTotalAllocatedBytes(precise: true), budget.Iterations);
        }));
        double bytes = (GC.GetTotalAllocatedBytes(precise: true) - warm.Bytes) / (double)(budget.Iterations - warm.Iterations);
        return $"{budget.Evaluations / budget.Elapsed.TotalSeconds:N0} | {1 - decoder.Clock.Elapsed / budget.Elapsed:P1} | {bytes:F1}";
    }

    private sealed class TimedDecoder(IDecoder inner) : IDecoder, IKernelRunner
    {
        private IKernelRunner runner = null!;

        public Stopwatch Clock { get; } = new();

        public IEncoding Encoding => inner.Encoding;

        public RowShape Shape => inner.Shape;

        public Balance Decode(ReadOnlySpan<ushort> genes) => inner.Decode(genes);

        public IKernelRunner LoadOn(IDevice device)
        {
            runner = inner.LoadOn(device);
            return this;
        }

        public bool Run(ReadOnlySpan<ushort> inputs, Span<int> outputs, IStopSignal? stop = null)
        {
            Clock.Start();
            bool complete = runner.Run(inputs, outputs, stop);
            Clock.Stop();
            return complete;
        }

        public void Dispose() => runner.Dispose();
    }
}
