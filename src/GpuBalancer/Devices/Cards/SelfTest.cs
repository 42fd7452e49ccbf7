namespace GpuBalancer.Devices;

/// <summary>One small batch for each kernel of a workload, which a device must answer with the host's bits to get any work.</summary>
internal sealed class SelfTest(IWorkload workload, ushort[] sample)
{
    /// <summary>Enough to fill one warp and part of another.</summary>
    public const int MostRows = 40;

    /// <summary>Throws if an answer is wrong, or if the signal cuts the test short.</summary>
    public void Run(IKernelRunner runner, int width, IStopSignal stop)
    {
        (int inputLength, int outputLength) = workload.Shape;
        int sampleRows = sample.Length / inputLength, rows = Math.Max(sampleRows, Math.Min(width, MostRows));
        using HostDevice host = new(threads: 1);
        using IKernelRunner reference = workload.LoadOn(host);
        int[] expected = Answers(reference, sample, stop);
        ushort[] inputs = [.. Enumerable.Range(0, rows * inputLength).Select(at => sample[at % sample.Length])];
        Check(runner);
        if (runner is IWideningRunner widening)
            Check(widening.Unwidened);

        void Check(IKernelRunner tested)
        {
            int[] outputs = Answers(tested, inputs, stop);
            int wrong = Enumerable.Range(0, rows).Count(row => !outputs.AsSpan(row * outputLength, outputLength)
                .SequenceEqual(expected.AsSpan(row % sampleRows * outputLength, outputLength)));
            if (wrong > 0)
                throw new InvalidDataException($"in its self-test, {wrong} of {rows} answers differ from the host's");
        }
    }

    private int[] Answers(IKernelRunner runner, ushort[] inputs, IStopSignal stop)
    {
        int[] outputs = new int[inputs.Length / workload.Shape.Input * workload.Shape.Output];
        return !stop.IsRaised && runner.Run(inputs, outputs, stop) ? outputs : throw new OperationCanceledException();
    }
}
