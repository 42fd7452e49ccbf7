using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace GpuBalancer.Devices;

/// <summary>
/// What <see cref="Vector{T}"/> lacks. Its width is the processor's, so one body serves AVX2, AVX-512 and Arm. Only AVX2 has instructions
/// for these; the others go lane by lane.
/// </summary>
internal static unsafe class Vectors
{
    /// <summary>For each choice among eight lanes, their numbers in four bits each.</summary>
    private static readonly uint[] Chosen = ListChoices();

    private static bool IsAvx2
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Avx2.IsSupported && Vector<int>.Count == Vector256<int>.Count;
    }

    /// <summary>The words that begin so many bytes after a start.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<int> Gather(void* start, Vector<int> bytes)
    {
        if (IsAvx2)
            return Avx2.GatherVector256((int*)start, bytes.AsVector256(), 1).AsVector();
        Vector<int> words = default;
        for (int lane = 0; lane < Vector<int>.Count; lane++)
            ((int*)&words)[lane] = Unsafe.ReadUnaligned<int>((byte*)start + (uint)bytes[lane]);
        return words;
    }

    /// <summary>One bit for each lane that is negative.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Signs(Vector<int> values) => Vector<int>.Count switch
    {
        4 => (int)values.AsVector128().ExtractMostSignificantBits(),
        8 => (int)values.AsVector256().ExtractMostSignificantBits(),
        _ => (int)values.AsVector512().ExtractMostSignificantBits(),
    };

    /// <summary>Stores the lanes whose bits are set side by side. It may write a whole vector.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void StoreChosen(Vector<int> values, int lanes, int* target)
    {
        if (IsAvx2)
        {
            Vector256<uint> order = Avx2.ShiftRightLogicalVariable(Vector256.Create(Chosen[lanes]), Vector256<uint>.Indices << 2);
            Avx2.PermuteVar8x32(values.AsVector256(), order.AsInt32()).Store(target);
            return;
        }

        for (int lane = 0; lane < Vector<int>.Count; target += lanes >> lane++ & 1)
            *target = values[lane];
    }

    private static uint[] ListChoices()
    {
        uint[] chosen = new uint[256];
        for (int lanes = 1; lanes < chosen.Length; lanes++)
            chosen[lanes] = (chosen[lanes & (lanes - 1)] << 4) | (uint)BitOperations.TrailingZeroCount(lanes);
        return chosen;
    }
}
