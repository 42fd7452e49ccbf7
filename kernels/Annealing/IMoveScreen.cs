namespace GpuBalancer.Kernels;

/// <summary>
/// A quick look at a batch of proposals, before the chain's own test. It may pass too many, but never drops one that would survive. So a
/// chain takes the same course with it as without.
/// </summary>
internal interface IMoveScreen
{
    static abstract bool Exists { get; }

    /// <summary>One bit for each of the 32 proposals from <paramref name="first"/> on that may survive.</summary>
    int Passed(int seed, int first, int kind);
}

/// <summary>For devices, whose lanes test all proposals at once anyway.</summary>
internal readonly struct NoScreen : IMoveScreen
{
    public static bool Exists => false;

    public int Passed(int seed, int first, int kind) => -1;
}
