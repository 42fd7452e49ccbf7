using ILGPU;

namespace GpuBalancer.Kernels;

/// <summary>The device buffers and sizes of one launch.</summary>
internal struct LaunchBuffers
{
    public ArrayView<int> Tables;
    public ArrayView<ushort> Inputs;
    public ArrayView<int> Scratch;
    public ArrayView<int> Outputs;

    /// <summary>For each item, how many steps it has asked for; then the largest of those.</summary>
    public ArrayView<int> Progress;

    public int Rows;

    /// <summary>Work items per input row.</summary>
    public int Replicas;

    public int Items;

    /// <summary>Of one item. Only teams need these, since their items are not interleaved.</summary>
    public int InputLength, ScratchLength, OutputLength;
}
