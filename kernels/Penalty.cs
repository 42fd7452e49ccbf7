namespace GpuBalancer.Kernels;

/// <summary>
/// An infeasible individual gets <see cref="Infeasible"/> plus its violation in every objective. Plain dominance then
/// is Deb's constrained dominance, and sorting needs no special case.
/// </summary>
internal static class Penalty
{
    public const long Infeasible = 1L << 61;
}
