namespace GpuBalancer.Devices;

/// <summary>The batch seam: rows of input go in, rows of output come out. Not thread-safe.</summary>
internal interface IKernelRunner : IDisposable
{
    /// <summary>How many rows keep the device busy, if that is not its usual width.</summary>
    int? Width => null;

    /// <summary>
    /// Runs every input row. Where <paramref name="outputs"/> has several rows for each, that many work items share it.
    /// Returns false if <paramref name="stop"/> cut the batch short; the outputs then mean nothing.
    /// </summary>
    bool Run(ReadOnlySpan<ushort> inputs, Span<int> outputs, IStopSignal? stop = null);
}
