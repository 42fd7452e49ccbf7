using System.Runtime.CompilerServices;

namespace GpuBalancer.Pareto;

/// <summary>Comparisons of objective vectors, all minimised.</summary>
internal static class Dominance
{
    /// <summary>No worse in any objective.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Covers(ReadOnlySpan<long> point, ReadOnlySpan<long> other)
    {
        for (int objective = 0; objective < point.Length; objective++)
        {
            if (point[objective] > other[objective])
                return false;
        }

        return true;
    }

    /// <summary>No worse in any objective, and better in one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Dominates(ReadOnlySpan<long> point, ReadOnlySpan<long> other) => Covers(point, other) && !Covers(other, point);

    /// <summary>Lexicographic order. A point can only be dominated by one before it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Compare(ReadOnlySpan<long> point, ReadOnlySpan<long> other)
    {
        for (int objective = 0; objective < point.Length; objective++)
        {
            if (point[objective] != other[objective])
                return point[objective] < other[objective] ? -1 : 1;
        }

        return 0;
    }
}
