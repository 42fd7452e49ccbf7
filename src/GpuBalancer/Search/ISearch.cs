using GpuBalancer.Pareto;

namespace GpuBalancer.Search;

/// <summary>An algorithm set up for an instance. It runs once.</summary>
internal interface ISearch
{
    /// <summary>The front so far. It stays valid if <see cref="Run"/> throws.</summary>
    Archive Archive { get; }

    /// <summary>The best values that each objective can have, if the search knows any.</summary>
    long[]? Bounds => null;

    /// <summary>The genes of the front that an exact search proved. The archive compares rounded objectives, and may lack some.</summary>
    IEnumerable<ushort[]>? ExactFront => null;

    void Run(SearchRun run);

    /// <summary>The line of an archive member.</summary>
    IReadOnlyList<Station> Decode(ReadOnlySpan<ushort> genes);
}
