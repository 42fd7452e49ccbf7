using System.Numerics;
using System.Runtime.CompilerServices;
using GpuBalancer.Kernels;

namespace GpuBalancer.Devices;

/// <summary>A work item's memory on a host thread. It checks no bounds: the tests run every kernel on memory that does.</summary>
internal readonly unsafe struct HostMemory(int* tables, ushort* input, int* scratch, int* output, int replica) : IKernelMemory
{
    public readonly int* Tables = tables;
    public readonly ushort* Inputs = input;
    public readonly int* Scratch = scratch;
    private readonly int* output = output;

    public static int Lanes => 1;

    public static bool SharesWarp => false;

    public int Lane => 0;

    public int Replica { get; } = replica;

    public ref int this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ref Scratch[(uint)index];
    }

    /// <summary>Runs one work item to its end on the calling thread, for a caller that wants its scratch.</summary>
    public static void RunAlone<TKernel>(TKernel kernel, int[] tables, ReadOnlySpan<ushort> input, int[] scratch, int outputLength)
        where TKernel : struct, IKernel
    {
        fixed (int* tablePointer = tables, scratchPointer = scratch, outputPointer = new int[outputLength])
        fixed (ushort* inputPointer = input)
        {
            for (int step = 0; kernel.Run(new HostMemory(tablePointer, inputPointer, scratchPointer, outputPointer, 0), step);)
                step++;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int LowestBit(int bits) => BitOperations.TrailingZeroCount(bits);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int RootRoundedUp(long square) => Roots.OnHost(square);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Half(int index) => ((ushort*)Scratch)[(uint)index];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void SetHalf(int index, int value) => ((ushort*)Scratch)[(uint)index] = (ushort)value;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Table(int index) => Tables[(uint)index];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int TableFromByte(int offset) => Unsafe.ReadUnaligned<int>((byte*)Tables + (uint)offset);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Input(int index) => Inputs[(uint)index];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int InputInt(int index) => Unsafe.ReadUnaligned<int>(Inputs + (uint)index);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Copy(int source, int target, int length) =>
        new Span<int>(Scratch + source, length).CopyTo(new Span<int>(Scratch + target, length));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Output(int index, int value) => output[(uint)index] = value;

    public void Sync()
    {
    }

    public int Least(int value) => value;

    public int Sum(int value) => value;
}
