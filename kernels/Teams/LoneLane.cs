using System.Runtime.CompilerServices;

namespace GpuBalancer.Kernels;

/// <summary>One lane as a team of its own, so that it can run a team's code by itself while the others do something else.</summary>
internal readonly struct LoneLane<TMemory>(TMemory memory) : IKernelMemory where TMemory : struct, IKernelMemory
{
    private readonly TMemory memory = memory;

    public static int Lanes => 1;

    public static bool SharesWarp => false;

    public int Lane => 0;

    public int Replica => memory.Replica;

    public ref int this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ref memory[index];
    }

    public static int LowestBit(int bits) => TMemory.LowestBit(bits);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int RootRoundedUp(long square) => TMemory.RootRoundedUp(square);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Half(int index) => memory.Half(index);

    public void SetHalf(int index, int value) => memory.SetHalf(index, value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Table(int index) => memory.Table(index);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int TableFromByte(int offset) => memory.TableFromByte(offset);

    public int Input(int index) => memory.Input(index);

    public int InputInt(int index) => memory.InputInt(index);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Copy(int source, int target, int length)
    {
        for (int index = 0; index < length; index++)
            this[target + index] = this[source + index];
    }

    public void Output(int index, int value) => memory.Output(index, value);

    public void Sync()
    {
    }

    public int Least(int value) => value;

    public int Sum(int value) => value;
}
