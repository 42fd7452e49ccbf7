using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;

namespace GpuBalancer.Devices;

/// <summary>A vector register of 16-bit values, so that one body serves every width.</summary>
internal unsafe interface ILanes<TSelf> where TSelf : struct, ILanes<TSelf>
{
    static abstract int Count { get; }

    static abstract TSelf Load(ushort* source);

    static abstract TSelf Add(TSelf first, TSelf second);

    static abstract TSelf Min(TSelf first, TSelf second);

    void Store(ushort* target);

    /// <summary>The least value.</summary>
    int Least();

    /// <summary>One bit for each value below the bound.</summary>
    ulong Below(ushort bound);
}

/// <summary>SSE4.1, or Arm's Advanced SIMD.</summary>
internal readonly unsafe struct Lanes128(Vector128<ushort> values) : ILanes<Lanes128>
{
    private readonly Vector128<ushort> values = values;

    public static int Count => 8;

    public static Lanes128 Load(ushort* source) => new(Vector128.Load(source));

    public static Lanes128 Add(Lanes128 first, Lanes128 second) => new(first.values + second.values);

    public static Lanes128 Min(Lanes128 first, Lanes128 second) => new(Vector128.Min(first.values, second.values));

    public void Store(ushort* target) => values.Store(target);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Least() => Sse41.IsSupported ? Sse41.MinHorizontal(values).ToScalar() : AdvSimd.Arm64.MinAcross(values).ToScalar();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Below(ushort bound) => Vector128.LessThan(values, Vector128.Create(bound)).ExtractMostSignificantBits();
}

/// <summary>AVX2.</summary>
internal readonly unsafe struct Lanes256(Vector256<ushort> values) : ILanes<Lanes256>
{
    private readonly Vector256<ushort> values = values;

    public static int Count => 16;

    public static Lanes256 Load(ushort* source) => new(Vector256.Load(source));

    public static Lanes256 Add(Lanes256 first, Lanes256 second) => new(first.values + second.values);

    public static Lanes256 Min(Lanes256 first, Lanes256 second) => new(Vector256.Min(first.values, second.values));

    public void Store(ushort* target) => values.Store(target);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Least() => new Lanes128(Vector128.Min(values.GetLower(), values.GetUpper())).Least();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Below(ushort bound) => Vector256.LessThan(values, Vector256.Create(bound)).ExtractMostSignificantBits();
}

/// <summary>AVX-512.</summary>
internal readonly unsafe struct Lanes512(Vector512<ushort> values) : ILanes<Lanes512>
{
    private readonly Vector512<ushort> values = values;

    public static int Count => 32;

    public static Lanes512 Load(ushort* source) => new(Vector512.Load(source));

    public static Lanes512 Add(Lanes512 first, Lanes512 second) => new(first.values + second.values);

    public static Lanes512 Min(Lanes512 first, Lanes512 second) => new(Vector512.Min(first.values, second.values));

    public void Store(ushort* target) => values.Store(target);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Least() => new Lanes256(Vector256.Min(values.GetLower(), values.GetUpper())).Least();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Below(ushort bound) => Vector512.LessThan(values, Vector512.Create(bound)).ExtractMostSignificantBits();
}
