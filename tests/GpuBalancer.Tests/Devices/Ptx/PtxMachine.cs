using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace GpuBalancer.Tests.Devices.Ptx;

/// <summary>
/// Interprets PTX. From one barrier to the next it runs a block's threads one after another, the last first. That is as far from lock-step
/// as can be, so a missing barrier shows. An access outside a buffer, or a misaligned one, throws.
/// </summary>
internal sealed class PtxMachine(PtxProgram program, params Array[] globals)
{
    /// <summary>Shared memory comes after the global buffers.</summary>
    public const int SharedBuffer = 5;

    private const int Finished = -1;

    private readonly Array[] buffers = [.. globals, new byte[program.SharedBytes]];
    private readonly int[] lengths = [.. globals.Select(Buffer.ByteLength), program.SharedBytes];

    /// <summary>Buffers lie 2^40 bytes apart, so that no index can stray from one into another.</summary>
    public static long AddressOf(int buffer) => (long)(buffer + 1) << 40;

    public void Launch(int blocks, int blockSize, params byte[][] parameters)
    {
        for (int block = 0; block < blocks; block++)
        {
            long[][] threads = [.. Enumerable.Range(0, blockSize).Select(thread => Registers(block, blockSize, thread))];
            for (int[] next = new int[blockSize]; next[0] != Finished;)
            {
                for (int thread = blockSize - 1; thread >= 0; thread--)
                    next[thread] = Run(threads[thread], parameters, next[thread]);
                if (next.AsSpan().ContainsAnyExcept(next[0]))
                    throw new InvalidOperationException("The threads of a block wait at different barriers.");
            }
        }
    }

    private long[] Registers(int block, int blockSize, int thread)
    {
        long[] registers = [.. program.InitialValues];
        (registers[program.BlockIndex], registers[program.BlockSize], registers[program.ThreadIndex]) = (block, blockSize, thread);
        return registers;
    }

    private static long Load(ReadOnlySpan<byte> bytes) => bytes.Length switch
    {
        1 => bytes[0],
        2 => MemoryMarshal.Read<ushort>(bytes),
        4 => MemoryMarshal.Read<uint>(bytes),
        _ => MemoryMarshal.Read<long>(bytes),
    };

    /// <summary>Returns the instruction after the next barrier.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Run(long[] registers, byte[][] parameters, int next)
    {
        Instruction[] code = program.Instructions;
        while (true)
        {
            ref Instruction now = ref code[next++];
            if (now.Guard >= 0 && (registers[now.Guard] != 0) != now.GuardValue)
                continue;
            DataType type = now.Type;
            long a = type.Read(registers[now.A]), b = type.Read(registers[now.B]);
            switch (now.Operation)
            {
                case Operation.Ret:
                    return Finished;
                case Operation.BarSync:
                    return next;
                case Operation.RedAdd or Operation.RedMin:
                    ref int total = ref MemoryMarshal.AsRef<int>(Memory(registers[now.B] + now.Offset, type));
                    total = now.Operation == Operation.RedAdd ? total + (int)a : Math.Min(total, (int)a);
                    continue;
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
