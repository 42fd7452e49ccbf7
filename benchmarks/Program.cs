using BenchmarkDotNet.Running;
using GpuBalancer.Benchmarks;

BenchmarkSwitcher.FromAssembly(typeof(DecodingBenchmarks).Assembly).Run(args);
