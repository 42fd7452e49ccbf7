using System.Diagnostics;

namespace GpuBalancer.Diagnostics;

/// <summary>Measures a decoder.</summary>
internal static class Throughput
{
    /// <summary>Enough different individuals that a processor cannot learn their branches by heart.</summary>
    private const int LeastDistinct = 1024;

    /// <summary>Evaluations a second, after one batch that compiles and tests the kernel.</summary>
    public static double Measure(BatchEvaluator evaluator, int objectives, int batch, long seed, TimeSpan time)
    {
        if (batch < 1)
            throw new InputException($"the batch size is {batch}. Give 1 or more.");
        int batches = (LeastDistinct - 1) / batch + 1;
        ushort[] individuals = evaluator.Draw(batches * batch, seed);
        int length = batch * evaluator.GeneCount;
        long[] results = new long[batch * objectives];
        evaluator.EvaluateTrusted(individuals.AsSpan(0, length), results);
        long start = Stopwatch.GetTimestamp(), done = 0;
        do
        {
            evaluator.EvaluateTrusted(individuals.AsSpan((int)(done++ % batches) * length, length), results);
        }
        while (Stopwatch.GetElapsedTime(start) < time);
        return done * batch / Stopwatch.GetElapsedTime(start).TotalSeconds;
    }
}
