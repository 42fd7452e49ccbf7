using BenchmarkDotNet.Running;
using GpuBalancer.Benchmarks;

if (args is ["runs", .. var files])
    RunProfile.Print(files);
else if (args is ["quality", string folder, .. var options])
    QualityBenchmark.Print(folder, options);
else
    BenchmarkSwitcher.FromAssembly(typeof(DecodingBenchmarks).Assembly).Run(args);
