using System.Diagnostics;
using GpuBalancer.Devices;

namespace GpuBalancer.Diagnostics;

/// <summary>Measures a decoder.</summary>
internal static class Throughput
{
    /// <summary>Enough different individuals that a processor cannot learn their branches by heart.</summary>
    private const int LeastDistinct = 1024;

    private static readonly TimeSpan LeastAnswerLimit = TimeSpan.FromSeconds(10);

    /// <summary>How long a card may take to start, or over one batch, in a measurement of this length.</summary>
    public static TimeSpan AnswerLimit(TimeSpan time) => time > LeastAnswerLimit ? time : LeastAnswerLimit;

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
        evaluator.AwaitSelfTests();

        long start = Stopwatch.GetTimestamp(), done = 0;
        TimeSpan measured = TimeSpan.Zero;
        StopWhen timeIsUp = new(() => done > 0 && Stopwatch.GetElapsedTime(start) >= time);
        while (!timeIsUp.IsRaised
            && evaluator.EvaluateTrusted(individuals.AsSpan((int)(done % batches) * length, length), results, timeIsUp))
        {
            // A batch that the host finished for a card, after the time was up, says nothing about the card.
            if (timeIsUp.IsRaised && evaluator.Engine.MayHaveCards)
                break;
            (done, measured) = (done + 1, Stopwatch.GetElapsedTime(start));
        }

        return done * batch / measured.TotalSeconds;
    }
}
