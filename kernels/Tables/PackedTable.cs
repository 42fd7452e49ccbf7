using System.Runtime.CompilerServices;

namespace GpuBalancer.Kernels;

/// <summary>A table of 1, 2 or 4 bytes a value. In bytes, the setups of a 300-task line fit a core's cache.</summary>
internal readonly struct PackedTable(int byteOffset, int shift, int mask)
{
    public readonly int ByteOffset = byteOffset;
    public readonly int Shift = shift;
    public readonly int Mask = mask;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int At<TMemory>(TMemory memory, int index) where TMemory : struct, IKernelMemory =>
        memory.TableFromByte(ByteOffset + (index << Shift)) & Mask;
}
