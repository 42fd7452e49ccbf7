using BenchmarkDotNet.Running;
using GpuBalancer.Benchmarks;

if (args is ["runs", .. var files])
    RunProfile.Print(files);
else
    BenchmarkSwitcher.FromAssembly(typeof(DecodingBenchmarks).Assembly).Run(args);
