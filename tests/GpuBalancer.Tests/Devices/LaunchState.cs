using GpuBalancer.Kernels;

namespace GpuBalancer.Tests.Devices;

/// <summary>A way to run one step of a kernel on all items of a launch.</summary>
internal interface IExecutor
{
    void Step<TKernel>(TKernel kernel, LaunchState state, int step) where TKernel : unmanaged, IKernel;
}

/// <summary>The buffers of a launch, interleaved as on a device.</summary>
internal sealed record LaunchState(int[] Tables, ushort[] Inputs, int[] Scratch, int[] Outputs, int Rows, int Lanes)
{
    public int Items => Rows * Lanes;

    public int[] Progress { get; } = new int[Rows * Lanes + 1];

    public static T[] Transpose<T>(T[] values, int rows) =>
        [.. Enumerable.Range(0, values.Length).Select(index => values[index % rows * (values.Length / rows) + index / rows])];

    public LaunchState Copy() => new(Tables, Inputs, [.. Scratch], [.. Outputs], Rows, Lanes);
}
