using System.Runtime.CompilerServices;

namespace GpuBalancer.Kernels;

/// <summary>
/// The rows of an annealing chain that steers by several objectives. Each has a reference value, and one slope below it and another above.
/// Equal slopes give a weighted sum; a steep upper slope makes the reference a constraint, which reaches unsupported points too.
/// </summary>
internal static class Scalarisation
{
    public const int MostObjectives = 5;

    /// <summary>The energy of a typical move.</summary>
    public const int TypicalMove = 1 << 24;

    // Input words. Cooling is a factor times 65536. Shape and Hardness, times 256, mean what the problem makes of them.
    public const int Seed = 0, Stages = 1, Moves = 2, Temperature = 3, Cooling = 4, Shape = 5, Hardness = 6, Terms = 7;

    // An objective's term: the reference in two words, the shift that brings a difference into range, and the two slopes.
    public const int Reference = 0, Shift = 2, SlopeBelow = 3, SlopeAbove = 4, TermLength = 5;

    /// <summary>The solution follows, one word for each gene.</summary>
    public const int Solution = Terms + MostObjectives * TermLength;

    // Output words: the best solution's objectives, the work done, and that solution.
    public const int OutWork = 2 * MostObjectives, OutSolution = OutWork + 1;

    /// <summary>The table of -ln u at this many even quantiles, times 256.</summary>
    public const int Quantiles = 1024;

    // The scratch's first words. The energies take two each.
    public const int NowTemperature = 0, Work = 1, Energy = 2, BestEnergy = 4, HeaderLength = 6;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Term<TMemory>(TMemory memory, int objective, long value) where TMemory : struct, IKernelMemory
    {
        int term = Terms + objective * TermLength;
        long reference = ((long)memory.Word(term + Reference + 1) << 32) | (memory.Word(term + Reference) & 0xFFFFFFFFL);
        long excess = Math.Max(-(1L << 29), Math.Min((value - reference) >> memory.Word(term + Shift), 1L << 29));
        return excess * memory.Word(term + SlopeAbove + (int)(excess >> 63));
    }
}
