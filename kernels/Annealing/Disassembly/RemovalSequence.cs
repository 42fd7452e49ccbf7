using System.Runtime.CompilerServices;

namespace GpuBalancer.Kernels;

/// <summary>Where an annealing chain keeps a disassembly line. Its input and its output are the genes, one to a word.</summary>
internal readonly struct RemovalSequence(int parts)
{
    /// <summary>A gene is a part, its direction, and whether it opens a station.</summary>
    public const int PartMask = (1 << 12) - 1, DirectionShift = 12, Opens = 1 << 15;

    /// <summary>As 16-bit values, by position. One more gene after the last opens a station.</summary>
    public const int Genes = 2 * ChainState.Length;

    public readonly int Parts = parts;

    /// <summary>As 16-bit values, by part. The stations are kept up only under restrictions.</summary>
    public int Positions => Genes + Parts + 1;

    public int Stations => Positions + Parts;

    public int TrialStationsByPart => Stations + Parts;

    /// <summary>As 16-bit values, by position: the genes of a trial, and their stations counted from its first.</summary>
    public int TrialGenes => TrialStationsByPart + Parts;

    public int TrialStations => TrialGenes + Parts + 1;

    /// <summary>As words, by the position that opens a station: its load, in the solution and in a trial.</summary>
    public int Loads => (TrialStations + Parts + 2) >> 1;

    public int TrialLoads => Loads + Parts;

    public int End => TrialLoads + Parts;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int DirectionOf(int gene) => (gene >> DirectionShift) & 7;
}
