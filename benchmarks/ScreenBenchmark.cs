using System.Numerics;
using GpuBalancer.Auto;
using GpuBalancer.Devices;

namespace GpuBalancer.Benchmarks;

/// <summary>Counted runs of <c>auto</c> with and without vectors in annealing: on one thread, in turns, best of three.</summary>
internal static class ScreenBenchmark
{
    public static void Print(IEnumerable<string> files)
    {
        SolveOptions options = new() { Evaluations = 40_000, Settings = Leveller.TurnedOff };
        Console.WriteLine($"| Instance | Identical | Without, s | With {Vector<int>.Count} lanes | Ratio |\n|---|---|--:|--:|--:|");
        foreach (string file in files)
        {
            var instance = Instance.Load(file);
            (Result Plain, Result Screened)[] runs = [.. Enumerable.Range(0, 3).Select(_ => (Run(false), Run(true)))];
            (TimeSpan plain, TimeSpan screened) = (runs.Min(run => run.Plain.Run.Elapsed), runs.Min(run => run.Screened.Run.Elapsed));
            bool isSame = Values(runs[0].Plain).SequenceEqual(Values(runs[0].Screened));
            Console.WriteLine(
                $"| {Path.GetFileName(file)} | {isSame} | {plain.TotalSeconds:F2} | {screened.TotalSeconds:F2} | {plain / screened:F2} |");

            Result Run(bool screensMoves) => Solver.Solve(
                instance, options, _ => new Engine(1) { Host = new HostDevice(1) { ScreensMoves = screensMoves } }, null, default);
        }
    }

    private static IEnumerable<double> Values(Result result) => result.Solutions.SelectMany(solution => solution.Objectives);
}
