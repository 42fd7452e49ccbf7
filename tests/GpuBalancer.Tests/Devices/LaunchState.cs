using GpuBalancer.Kernels;

namespace GpuBalancer.Tests.Devices;

/// <summary>A way to run one step of a kernel on all items of a launch.</summary>
internal interface IExecutor
{
    void Step<TKernel>(TKernel kernel, LaunchState state, int step) where TKernel : unmanaged, IKernel;
}

/// <summary>The buffers of a launch as on a device: interleaved, unless they are for teams.</summary>
internal sealed record LaunchState(int[] Tables, ushort[] Inputs, int[] Scratch, int[] Outputs, int Rows, int Replicas)
{
    public bool IsForTeams { get; init; }

    public int Items => Rows * Replicas;

    public int InputLength => Inputs.Length / Rows;

    public int ScratchLength => Scratch.Length / Items;

    public int OutputLength => Outputs.Length / Items;

    public int[] Progress { get; } = new int[Rows * Replicas + 1];

    public static T[] Transpose<T>(T[] values, int rows) =>
        [.. Enumerable.Range(0, values.Length).Select(index => values[index % rows * (values.Length / rows) + index / rows])];

    /// <summary>Where a value of one of so many items or rows lies in a buffer. It throws if that is beyond the item's own.</summary>
    public int At(int index, int item, int count, int length) =>
        (uint)index >= length ? throw new ArgumentOutOfRangeException(nameof(index))
        : IsForTeams ? item * length + index : index * count + item;

    public LaunchState Copy() => new(Tables, Inputs, [.. Scratch], [.. Outputs], Rows, Replicas) { IsForTeams = IsForTeams };
}
