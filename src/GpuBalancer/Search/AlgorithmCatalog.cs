using GpuBalancer.Pareto;
using GpuBalancer.Search.Algorithms;
using GpuBalancer.Search.Auto;
using GpuBalancer.Search.Levelling;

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
        ["mocea"] = settings => new Mocea(settings),
        ["ejaya"] = settings => new EnhancedJaya(settings),
        ["hpgwo"] = settings => new GreyWolves(settings),
        ["mopso"] = settings => new ParticleSwarm(settings),
        ["spea2"] = settings => new Spea2(settings),
        ["imodba"] = settings => new BeesAlgorithm(settings, new EnsSorter()),
        ["modba"] = settings => new BeesAlgorithm(settings, new DebSorter()),
        ["moabc"] = settings => new ParetoBeeColony(settings),
        ["moga"] = settings => new ParetoGenetic(settings),
    };

    /// <summary>Where a problem's paper runs an algorithm with other settings than the algorithm's own defaults.</summary>
    private static readonly (string Problem, string Algorithm, string Key, string Value)[] PaperSettings =
    [
        ("multi-manned", "nsga2", "population", "20"),
        ("multi-manned", "nsga2", "crossover", "0.8"),
        ("multi-manned", "nsga2", "mutation", "0.2"),
    ];

    public static IEnumerable<string> Names => [Auto, .. Published.Keys];

    /// <summary>The algorithms that run on an encoding.</summary>
    public static IEnumerable<string> NamesFor(IEncoding encoding) =>
        Names.Where(name => name == Auto || Published[name](new Settings()).RunsOn(encoding));

    public static ISearch Create(string name, Instance instance, Settings settings)
    {
        if (name == Auto)
            return new AutoSearch(instance.CreateRounds(), settings);

        foreach ((_, _, string key, string value) in PaperSettings.Where(
            setting => setting.Problem == instance.Problem && setting.Algorithm == name))
        {
            settings.Prefer(key, value);
        }

        (IPopulationAlgorithm algorithm, IDecoder decoder) = (CreatePublished(name, settings), instance.CreateDecoder(settings, name));
        return algorithm.RunsOn(decoder.Encoding)
            ? new PopulationSearch(algorithm, decoder)
            : throw new InputException(
                $"{name} does not run on a {instance.Problem} line. Use {string.Join(", ", NamesFor(decoder.Encoding))}.");
    }

    /// <summary>Null if the settings turn levelling off, and for a published algorithm, which reports what it found.</summary>
    public static Leveller? CreateLeveller(string name, Instance instance, Settings settings) =>
        name == Auto ? Leveller.For(instance, settings) : null;

    public static IPopulationAlgorithm CreatePublished(string name, Settings settings) =>
        Published.GetValueOrDefault(name)?.Invoke(settings)
        ?? throw new InputException($"there is no algorithm '{name}'. Use {string.Join(", ", Names)}.");
}
