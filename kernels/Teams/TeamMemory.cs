using ILGPU;

namespace GpuBalancer.Kernels;

/// <summary>
/// One lane's view of its team's work item on a GPU. An item's values lie together, so neighbouring lanes read neighbours.
/// </summary>
/// <param name="buffers">Those of the launch.</param>
/// <param name="scratch">In shared memory, if it fits.</param>
/// <param name="total">One word of shared memory, in which the lanes combine their values.</param>
internal readonly struct TeamMemory(LaunchBuffers buffers, ArrayView<int> scratch, ArrayView<int> total) : IKernelMemory
{
    private readonly ArrayView<int> tables = buffers.Tables, scratch = scratch, total = total;
    private readonly ArrayView<int> outputs = buffers.Outputs.SubView(Grid.IdxX * buffers.OutputLength, buffers.OutputLength);
    private readonly ArrayView<ushort> inputs =
        buffers.Inputs.SubView(Grid.IdxX / buffers.Replicas * buffers.InputLength, buffers.InputLength);

    public static int Lanes => Team.Size;

    public static bool SharesWarp => false;

    public int Lane => Group.IdxX;

    public int Replica { get; } = Grid.IdxX % buffers.Replicas;

    public ref int this[int index] => ref scratch[index];

    public static int LowestBit(int bits) => DeviceMemory.LowestBit(bits);

    public static int RootRoundedUp(long square) => Roots.InIntegers(square);

    public int Half(int index) => scratch.Cast<ushort>()[index];

    public void SetHalf(int index, int value) => scratch.Cast<ushort>()[index] = (ushort)value;

    public int Table(int index) => tables[index];

    public int TableFromByte(int offset) => tables[offset >> 2] >> ((offset & 3) * 8);

    public int Input(int index) => inputs[index];

    /// <summary>The index is even.</summary>
    public int InputInt(int index) => inputs.Cast<int>()[index >> 1];

    public void Copy(int source, int target, int length)
    {
        for (int index = Lane; index < length; index += Team.Size)
            scratch[target + index] = scratch[source + index];
    }

    public void Output(int index, int value) => outputs[index] = value;

    public void Sync() => Group.Barrier();

    public int Least(int value)
    {
        Begin(int.MaxValue);
        Atomic.Min(ref total[0], value);
        return End();
    }

    public int Sum(int value)
    {
        Begin(0);
        Atomic.Add(ref total[0], value);
        return End();
    }

    private void Begin(int neutral)
    {
        total[0] = neutral;
        Group.Barrier();
    }

    private int End()
    {
        Group.Barrier();
        int result = total[0];
        Group.Barrier();
        return result;
    }
}
