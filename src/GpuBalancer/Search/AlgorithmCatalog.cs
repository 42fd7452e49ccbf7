using GpuBalancer.Search.Algorithms;
using GpuBalancer.Search.Auto;

namespace GpuBalancer.Search;

/// <summary>The algorithms by name.</summary>
internal static class AlgorithmCatalog
{
    public const string Auto = "auto";
    public const int MaxPopulation = 1_000_000;

    private static readonly Dictionary<string, Func<Settings, IPopulationAlgorithm>> Published = new()
    {
        ["nsga2"] = settings => new Nsga2(settings),
        ["msa"] = settings => new MultiObjectiveAnnealing(settings),
        ["omabc"] = settings => new BeeColony(settings, improved: false),
        ["imabc"] = settings => new BeeColony(settings, improved: true),
        ["mmbo"] = settings => new MigratingBirds(settings),
    };

    public static IEnumerable<string> Names => [Auto, .. Published.Keys];

    public static ISearch Create(string name, Instance instance, Settings settings) => name == Auto
        ? new AutoSearch(instance.CreateRounds(settings), settings)
        : new PopulationSearch(CreatePublished(name, settings), instance.CreateDecoder(settings));

    public static IPopulationAlgorithm CreatePublished(string name, Settings settings) =>
        Published.GetValueOrDefault(name)?.Invoke(settings)
        ?? throw new InputException($"there is no algorithm '{name}'. Use {string.Join(", ", Names)}.");
}
