using BenchmarkDotNet.Running;
using GpuBalancer.Benchmarks;

if (args is ["runs", .. var files])
    RunProfile.Print(files);
else if (args is ["quality", string folder, .. var options])
    QualityBenchmark.Print(folder, options);
else if (args is ["release", .. var words])
    ReleaseBenchmark.Print(words);
else if (args is ["ablation", .. var choices])
    AblationBenchmark.Print(choices);
else if (args is ["peers", string references])
    PeerBenchmark.Print(references);
else if (args is ["twins", .. var instances])
    TwinBenchmark.Print(instances);
else if (args is ["rivals", string seconds, .. var lines])
    RivalBenchmark.Print(Fronts.Number(seconds), lines);
else
    BenchmarkSwitcher.FromAssembly(typeof(DecodingBenchmarks).Assembly).Run(args);
