namespace GpuBalancer.Kernels;

/// <summary>
/// The shared memory of a team, which is fixed when its kernel is compiled. The less it takes, the more teams a multiprocessor holds.
/// </summary>
internal interface ISharedSize
{
    static abstract int Words { get; }
}

/// <summary>With what the driver reserves, 16 of these fit into a multiprocessor's 100 KB.</summary>
internal readonly struct Shared5KB : ISharedSize
{
    public static int Words => 1280;
}

internal readonly struct Shared8KB : ISharedSize
{
    public static int Words => 2048;
}

internal readonly struct Shared15KB : ISharedSize
{
    public static int Words => 3840;
}

/// <summary>OpenCL promises 32 KB.</summary>
internal readonly struct Shared31KB : ISharedSize
{
    public static int Words => 7936;
}
