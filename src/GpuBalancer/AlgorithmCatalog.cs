using GpuBalancer.Auto;
using GpuBalancer.Papers;
using GpuBalancer.Search;

namespace GpuBalancer;

/// <summary>The algorithms by name: <c>auto</c>, and those of the papers.</summary>
internal static class AlgorithmCatalog
{
    public const string Auto = AutoSearch.Name;

    public static IEnumerable<string> Names => [Auto, .. PublishedAlgorithms.Names];

    /// <summary>It reads every setting that the algorithm has.</summary>
    public static ISearch Create(string name, Instance instance, Settings settings) =>
        name == Auto ? new AutoSearch(instance, settings)
        : PublishedAlgorithms.Names.Contains(name) ? PublishedAlgorithms.CreateSearch(name, instance, settings)
        : throw new InputException($"there is no algorithm '{name}'. Use {string.Join(", ", Names)}.");
}
