using GpuBalancer.Devices;
using GpuBalancer.Search;

namespace GpuBalancer.Auto;

/// <summary>What the steps of one sequence share.</summary>
/// <param name="run">The run.</param>
/// <param name="front">What they have found. Its line may be a relaxation of the user's.</param>
/// <param name="sizer">Sizes the host's rounds.</param>
/// <param name="fixedValues">For the ablation study: the parameters that do not adapt, each with the index of its one value.</param>
internal sealed class SearchState(SearchRun run, SolutionFront front, RoundSizer sizer, IReadOnlyDictionary<string, int>? fixedValues)
{
    private readonly Dictionary<string, AdaptiveParameter> parameters = Tuning.All.ToDictionary(
        parameter => parameter.Name,
        parameter => new AdaptiveParameter(fixedValues?.TryGetValue(parameter.Name, out int only) == true
            ? [.. parameter.Priors.Select((_, index) => index == only ? 1.0 : 0)]
            : parameter.Priors));

    public Instance Instance => front.Instance;

    public SolutionFront Front => front;

    /// <summary>The front of the relaxation, if these steps are to repair its solutions.</summary>
    public SolutionFront? Relaxed { get; init; }

    /// <summary>The work that counts as one evaluation: about that of judging one change for every task.</summary>
    public required long WorkPerEvaluation { get; init; }

    public IEnumerable<string> UsedParameters => parameters.Keys.Where(name => parameters[name].IsUsed);

    public SearchRun Run => run;

    public RoundSizer Sizer => sizer;

    /// <summary>For one thread only. Each job has its own.</summary>
    public RandomSource Random => run.Random;

    public Budget Budget => run.Budget;

    public HostDevice Host => run.Engine.Host;

    public AdaptiveParameter Adaptive(Parameter parameter) => parameters[parameter.Name];
}
