using System.Diagnostics;
using GpuBalancer.Devices.Host;

namespace GpuBalancer.Devices;

/// <summary>The self-test and the short measurement that a device goes through before it is given any work.</summary>
internal sealed class DeviceTrial
{
    private const int MaxSampleRows = 64;

    private readonly IWorkload workload;
    private readonly ushort[] sample;
    private readonly int[] expected;

    public DeviceTrial(IWorkload workload, ReadOnlySpan<ushort> rows)
    {
        this.workload = workload;
        sample = rows[..Math.Min(rows.Length, MaxSampleRows * workload.Shape.Input)].ToArray();
        expected = new int[SampleRows * workload.Shape.Output];
    }

    private int SampleRows => sample.Length / workload.Shape.Input;

    /// <summary>Computes the right answers, and returns one host thread's seconds per row.</summary>
    public double RunOnHost()
    {
        using HostDevice host = new(threads: 1);
        using IKernelRunner runner = workload.LoadOn(host);
        runner.Run(sample.AsSpan(0, workload.Shape.Input), expected.AsSpan(0, workload.Shape.Output));
        long start = Stopwatch.GetTimestamp();
        runner.Run(sample, expected);
        return Stopwatch.GetElapsedTime(start).TotalSeconds / SampleRows;
    }

    /// <summary>Throws unless the runner gives the host's bits. Small and full batches can take different kernels.</summary>
    public void SelfTest(IKernelRunner runner, int width)
    {
        Measure(runner, 1);
        Measure(runner, SampleRows);
        if (width > SampleRows)
            Measure(runner, width);
    }

    /// <summary>Runs and checks a batch that repeats the sample, and returns its seconds per row, transfers included.</summary>
    public double Measure(IKernelRunner runner, int rows)
    {
        (int inputLength, int outputLength) = workload.Shape;
        ushort[] inputs = new ushort[rows * inputLength];
        int[] outputs = new int[rows * outputLength];
        for (int row = 0; row < rows; row++)
            sample.AsSpan(row % SampleRows * inputLength, inputLength).CopyTo(inputs.AsSpan(row * inputLength));
        long start = Stopwatch.GetTimestamp();
        runner.Run(inputs, outputs);
        double seconds = Stopwatch.GetElapsedTime(start).TotalSeconds;
        int wrong = Enumerable.Range(0, rows).Count(row =>
            !outputs.AsSpan(row * outputLength, outputLength)
                .SequenceEqual(expected.AsSpan(row % SampleRows * outputLength, outputLength)));
        return wrong == 0
            ? seconds / rows
            : throw new InvalidDataException($"in its self-test, {wrong} of {rows} answers differ from the host's");
    }
}
