using BenchmarkDotNet.Attributes;

namespace GpuBalancer.Benchmarks;

/// <summary>Points on a simplex, so that none dominates another.</summary>
[ShortRunJob]
public class HypervolumeBenchmarks
{
    private double[][] points = [];

    [Params(2, 3)]
    public int Objectives { get; set; }

    [Params(10_000, 100_000)]
    public int Count { get; set; }

    [GlobalSetup]
    public void Draw()
    {
        Random random = new(1);
        points = [.. Enumerable.Range(0, Count).Select(_ => Enumerable.Range(0, Objectives).Select(_ => random.NextDouble()).ToArray())
            .Select(point => Array.ConvertAll(point, value => value / point.Sum()))];
    }

    [Benchmark]
    public double Hypervolume() => Indicators.Hypervolume(points, [.. Enumerable.Repeat(1.1, Objectives)]);
}
