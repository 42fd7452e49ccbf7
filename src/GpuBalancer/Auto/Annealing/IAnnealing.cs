using GpuBalancer.Devices;
using GpuBalancer.Model;

namespace GpuBalancer.Auto;

/// <summary>
/// The last step of a round: one layout's annealing chains, as rows for its kernel and as answers from it. The methods that take a job
/// are called on all threads.
/// </summary>
internal interface IAnnealing
{
    IWorkload Workload { get; }

    /// <summary>The work that a proposal has lately taken.</summary>
    double WorkPerMove { get; }

    /// <summary>The fewest temperatures of a chain, and the most work at each.</summary>
    (int LeastStages, int WorkPerStage) Cooling { get; }

    /// <summary>The most proposals before a chain adapts its energy again.</summary>
    int ProposalsPerPart => int.MaxValue;

    void Begin()
    {
    }

    /// <summary>Gives a job the solution to start from, unless an earlier step has.</summary>
    void Plan(Job job)
    {
    }

    /// <summary>Whether a job has anything to anneal.</summary>
    bool Wants(Job job);

    /// <summary>Fills in a row whose seed and length are set.</summary>
    void Write(Job job, Span<int> row);

    /// <summary>Null if the output is no solution, which only a faulty device can cause.</summary>
    Balance? Decode(Job job, ReadOnlySpan<int> output);

    /// <summary>Whether a card's answer does no harm: it is what it claims to be, or cannot enter the front.</summary>
    bool Confirms(Balance solution, ReadOnlySpan<int> output);

    void Accept(Job job, Balance solution, long work);

    /// <summary>Learns from a round's chains, which took so much work for so many proposals.</summary>
    void End(long work, long proposals)
    {
    }
}
