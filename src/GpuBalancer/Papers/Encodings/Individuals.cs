using GpuBalancer.Kernels;

namespace GpuBalancer.Papers;

/// <summary>Individuals and objectives as they cross the library's border. Kernels trust their input, so it is checked here.</summary>
internal static class Individuals
{
    /// <summary>Why genes are not an individual, or null. The message counts from 1.</summary>
    public static string? FindFault(IEncoding encoding, ReadOnlySpan<ushort> genes)
    {
        foreach (GeneRange range in encoding.Ranges)
        {
            ReadOnlySpan<ushort> own = genes[..range.Length];
            if (own.IndexOfAnyExceptInRange((ushort)0, (ushort)(range.Values - 1)) is >= 0 and int wrong)
            {
                return range.IsPermutation
                    ? $"there is no {range.Name} {own[wrong] + 1}"
                    : $"the {range.Name} {own[wrong] + 1} is over {range.Values}";
            }

            if (range.IsPermutation && Permutations.FirstRepeated(own) is int repeated)
                return $"{range.Name} {repeated + 1} appears twice";
            genes = genes[range.Length..];
        }

        return null;
    }

    /// <summary>How many there are, end to end.</summary>
    /// <exception cref="ArgumentException">One is malformed.</exception>
    public static int Count(IEncoding encoding, ReadOnlySpan<ushort> individuals)
    {
        int length = encoding.GeneCount;
        if (individuals.Length % length != 0)
            throw new ArgumentException($"The length {individuals.Length} is not a multiple of {length} genes.", nameof(individuals));
        for (int index = 0; index < individuals.Length / length; index++)
        {
            if (FindFault(encoding, individuals.Slice(index * length, length)) is string fault)
                throw new ArgumentException($"In individual {index + 1}, counting everything from 1, {fault}.", nameof(individuals));
        }

        return individuals.Length / length;
    }

    /// <summary>Those of an infeasible individual become positive infinity. The two spans may be the same memory.</summary>
    public static void ToUnits(Instance line, ReadOnlySpan<long> scaled, Span<double> objectives)
    {
        for (int objective = 0, dimensions = line.ObjectiveScales.Length; objective < dimensions; objective++)
        {
            double factor = line.ObjectiveScales[objective].Unit;
            for (int at = objective; at < scaled.Length; at += dimensions)
                objectives[at] = scaled[at] >= Penalty.Infeasible ? double.PositiveInfinity : scaled[at] / factor;
        }
    }
}
