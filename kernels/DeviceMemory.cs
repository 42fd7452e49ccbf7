using ILGPU;

namespace GpuBalancer.Kernels;

/// <summary>One work item's view of a launch: value i of item j lies at i x count + j, so neighbours read neighbours.</summary>
internal readonly struct DeviceMemory(LaunchBuffers buffers, int item) : IKernelMemory
{
    private readonly LaunchBuffers buffers = buffers;
    private readonly int item = item;
    private readonly int row = item / buffers.Replicas;

    // Views that begin at the item's own first value save an addition at each access.
    private readonly ArrayView<int> scratch = buffers.Scratch.SubView(item);
    private readonly ArrayView<ushort> inputs = buffers.Inputs.SubView(item / buffers.Replicas);

    public static int Lanes => 1;

    public static bool SharesWarp => true;

    public int Lane => 0;

    public int Replica => item - row * buffers.Replicas;

    public ref int this[int index] => ref scratch[index * buffers.Items];

    // ILGPU turns TrailingZeroCount into a loop; a population count is one instruction.
    public static int LowestBit(int bits) => IntrinsicMath.PopCount(~bits & (bits - 1));

    public static int RootRoundedUp(long square) => Roots.InIntegers(square);

    public int Half(int index) => buffers.Scratch.Cast<ushort>()[HalfAt(index)];

    public void SetHalf(int index, int value) => buffers.Scratch.Cast<ushort>()[HalfAt(index)] = (ushort)value;

    public int Table(int index) => buffers.Tables[index];

    public int TableFromByte(int offset) => buffers.Tables[offset >> 2] >> ((offset & 3) * 8);

    public int Input(int index) => inputs[index * buffers.Rows];

    public int InputInt(int index) => Input(index) | (Input(index + 1) << 16);

    public void Copy(int source, int target, int length)
    {
        for (int index = 0; index < length; index++)
            this[target + index] = this[source + index];
    }

    public void Output(int index, int value) => buffers.Outputs[index * buffers.Items + item] = value;

    public void Sync()
    {
    }

    public int Least(int value) => value;

    public int Sum(int value) => value;

    private int HalfAt(int index) => 2 * ((index >> 1) * buffers.Items + item) + (index & 1);
}
