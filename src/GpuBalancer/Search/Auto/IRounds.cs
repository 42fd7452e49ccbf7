using GpuBalancer.Lines;
using GpuBalancer.Pareto;

namespace GpuBalancer.Search.Auto;

/// <summary>A problem's part of <c>auto</c>. Work is counted in elementary steps, of a nanosecond or two on a host thread.</summary>
internal interface IRounds
{
    Archive Archive { get; }

    /// <summary>The steps that count as one evaluation: about those of judging one change for every task.</summary>
    long WorkPerEvaluation { get; }

    /// <summary>How many jobs keep the present device busy.</summary>
    int Width { get; }

    /// <summary>The best values that each objective can have, as far as is known.</summary>
    long[] Bounds { get; }

    bool IsProven { get; }

    /// <inheritdoc cref="ISearch.ExactFront"/>
    IEnumerable<ushort[]>? ExactFront => null;

    /// <summary>Loads the kernels, and puts first lines into the archive without them.</summary>
    void Start(SearchRun run);

    /// <summary>Offers a feasible line from outside, after the start.</summary>
    void Offer(Arrangement line);

    /// <summary>Runs a batch of jobs of about this much work each. Returns the work done, or null if the budget cut it short.</summary>
    long? Play(int jobs, double work);

    IReadOnlyList<Station> Decode(ReadOnlySpan<ushort> genes);
}
