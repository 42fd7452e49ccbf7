using System.Diagnostics;
using GpuBalancer.Diagnostics;
using GpuBalancer.Tests.Problems;

namespace GpuBalancer.Benchmarks;

/// <summary>A decoder's kernel against its plain twin from the tests: on one thread, in turns, best of three.</summary>
internal static class TwinBenchmark
{
    private const int Count = 1024;

    public static void Print(IEnumerable<string> files)
    {
        Console.WriteLine("| Instance | Identical | Twin, evaluations/s | Kernel | Ratio |\n|---|---|--:|--:|--:|");
        foreach (string file in files)
        {
            var instance = Instance.Load(file);
            Func<ushort[], long[]?> twin = Twins.Of(instance);
            using BatchEvaluator evaluator = new(instance, new SolveOptions { Device = "host", Threads = 1 });
            (ushort[] individuals, long[] objectives) = (evaluator.Draw(Count), new long[Count * instance.Objectives.Count]);
            evaluator.EvaluateTrusted(individuals, objectives);
            (ushort[][] rows, double plain, double tuned, bool isSame) = ([.. individuals.Chunk(evaluator.GeneCount)], 0, 0, true);
            for (int round = 0; round < 3; round++)
            {
                long start = Stopwatch.GetTimestamp();
                long[]?[] answers = Array.ConvertAll(rows, row => twin(row));
                plain = Math.Max(plain, Count / Stopwatch.GetElapsedTime(start).TotalSeconds);
                tuned = Math.Max(
                    tuned, Throughput.Measure(evaluator, instance.Objectives.Count, Count, seed: 1, TimeSpan.FromSeconds(0.3)));
                isSame &= answers.SelectMany(answer => answer ?? [])
                    .SequenceEqual(objectives.Where(value => value < Kernels.Penalty.Infeasible));
            }

            Console.WriteLine($"| {Path.GetFileName(file)} | {isSame} | {plain:N0} | {tuned:N0} | {tuned / plain:F1} |");
        }
    }
}
