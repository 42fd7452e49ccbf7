using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace GpuBalancer.Tests.Devices.Ptx;

/// <summary>Interprets PTX, one thread after another. An access outside a buffer, or a misaligned one, throws.</summary>
internal sealed class PtxMachine(PtxProgram program, params Array[] buffers)
{
    /// <summary>No power of two, so that the last block has idle threads.</summary>
    private const int BlockSize = 7;

    private readonly int[] lengths = Array.ConvertAll(buffers, Buffer.ByteLength);

    /// <summary>Buffers lie 2^40 bytes apart, so that no index can stray from one into another.</summary>
    public static long AddressOf(int buffer) => (long)(buffer + 1) << 40;

    public void Launch(int threads, params byte[][] parameters)
    {
        for (int thread = 0; thread < (threads + BlockSize - 1) / BlockSize * BlockSize; thread++)
        {
            long[] registers = [.. program.InitialValues];
            registers[program.BlockIndex] = thread / BlockSize;
            registers[program.BlockSize] = BlockSize;
            registers[program.ThreadIndex] = thread % BlockSize;
            Run(registers, parameters);
        }
    }

    private static long Load(ReadOnlySpan<byte> bytes) => bytes.Length switch
    {
        1 => bytes[0],
        2 => MemoryMarshal.Read<ushort>(bytes),
        4 => MemoryMarshal.Read<uint>(bytes),
        _ => MemoryMarshal.Read<long>(bytes),
    };

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Run(long[] registers, byte[][] parameters)
    {
        Instruction[] code = program.Instructions;
        for (int next = 0; ;)
        {
            ref Instruction now = ref code[next++];
            if (now.Guard >= 0 && (registers[now.Guard] != 0) != now.GuardValue)
                continue;
            DataType type = now.Type;
            long a = type.Read(registers[now.A]), b = type.Read(registers[now.B]);
            switch (now.Operation)
            {
                case Operation.Ret:
                    return;
                case Operation.Bra:
                    next = now.Offset;
                    continue;
                case Operation.St:
                    MemoryMarshal.AsBytes([a])[..(type.Bits / 8)].CopyTo(Memory(registers[now.B] + now.Offset, type));
                    continue;
            }

            // Unlike C#, PTX does not wrap a shift count.
            uint shift = (uint)registers[now.B];
            int order = type.Signed ? a.CompareTo(b) : ((ulong)a).CompareTo((ulong)b);
            registers[now.Target] = now.Result.Read(now.Operation switch
            {
                Operation.Mov or Operation.Cvt => a,
                Operation.Add => a + b,
                Operation.Sub => a - b,
                Operation.MulLo or Operation.MulWide => a * b,
                Operation.MadLo => a * b + registers[now.C],
                Operation.Div => type.Signed ? a / b : (long)((ulong)a / (ulong)b),
                Operation.Rem => type.Signed ? a % b : (long)((ulong)a % (ulong)b),
                Operation.And => a & b,
                Operation.Or => a | b,
                Operation.Xor => a ^ b,
                Operation.Not => ~a,
                Operation.Neg => -a,
                Operation.Abs => a < 0 ? -a : a,
                Operation.Min => order < 0 ? a : b,
                Operation.Max => order > 0 ? a : b,
                Operation.Shl => shift >= type.Bits ? 0 : a << (int)shift,
                Operation.Shr => type.Signed ? a >> (int)Math.Min(shift, 63) : shift >= type.Bits ? 0 : a >>> (int)shift,
                Operation.Popc => BitOperations.PopCount((ulong)a),
                Operation.Clz => BitOperations.LeadingZeroCount((ulong)a) - (64 - type.Bits),
                Operation.Selp => registers[now.C] != 0 ? a : b,
                Operation.SetpEq => order == 0 ? 1 : 0,
                Operation.SetpNe => order != 0 ? 1 : 0,
                Operation.SetpLt => order < 0 ? 1 : 0,
                Operation.SetpLe => order <= 0 ? 1 : 0,
                Operation.SetpGt => order > 0 ? 1 : 0,
                Operation.SetpGe => order >= 0 ? 1 : 0,
                Operation.Ld => Load(Memory(registers[now.B] + now.Offset, type)),
                Operation.LdParam => Load(parameters[now.C].AsSpan(now.Offset, type.Bits / 8)),
                _ => throw new NotSupportedException($"{now.Operation}"),
            });
        }
    }

    private Span<byte> Memory(long address, DataType type)
    {
        (long buffer, long offset, int size) = ((address >> 40) - 1, address & ((1L << 40) - 1), type.Bits / 8);
        if (buffer < 0 || buffer >= buffers.Length || offset + size > lengths[buffer] || offset % size != 0)
            throw new InvalidOperationException($"Bad access at byte {offset} of buffer {buffer}.");
        return MemoryMarshal.CreateSpan(ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(buffers[buffer]), (int)offset), size);
    }
}
