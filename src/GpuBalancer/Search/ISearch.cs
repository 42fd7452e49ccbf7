using GpuBalancer.Devices;
using GpuBalancer.Model;
using GpuBalancer.Pareto;

namespace GpuBalancer.Search;

/// <summary>An algorithm set up for an instance. It runs once.</summary>
internal interface ISearch
{
    /// <summary>The Pareto front so far. It stays valid if <see cref="Run"/> throws.</summary>
    Archive Archive { get; }

    /// <summary>The best values that each objective can have, if the search knows any.</summary>
    long[]? Bounds => null;

    void Run(SearchRun run);

    /// <summary>The solutions of the front so far, with their objectives.</summary>
    IEnumerable<Balance> Solutions(HostDevice host);

    /// <summary>What the algorithm does with the solutions once its search is over.</summary>
    List<Balance> Finish(List<Balance> solutions, SearchRun run) => solutions;

    /// <summary>The scaled points of a bound for the whole front, if the search knows more than its <see cref="Bounds"/>.</summary>
    long[][]? BoundFront(List<Balance> solutions, Budget budget) => null;
}
