using GpuBalancer.Devices;
using GpuBalancer.Model;
using GpuBalancer.Pareto;
using GpuBalancer.Search;

namespace GpuBalancer.Papers;

/// <summary>Joins a published algorithm to a problem's decoder.</summary>
internal sealed class PopulationSearch(IPopulationAlgorithm algorithm, IDecoder decoder) : ISearch
{
    public Archive Archive { get; } = new(decoder.Shape.Output / 2, decoder.Shape.Input);

    public void Run(SearchRun run)
    {
        Evaluator evaluator = new(decoder, Archive, run);
        algorithm.Start(evaluator);
        while (!run.Budget.IsSpent())
        {
            algorithm.Iterate(evaluator);
            run.Budget.Iterations += run.Budget.StoppedBy is null ? 1 : 0;
        }
    }

    public IEnumerable<Balance> Solutions(HostDevice host)
    {
        var solutions = new Balance[Archive.Count];
        host.ForEach(solutions.Length,
            member => (solutions[member] = decoder.Decode(Archive.Genes(member))).Objectives = [.. Archive.Points[member]]);
        return solutions;
    }
}
