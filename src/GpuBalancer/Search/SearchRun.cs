using GpuBalancer.Devices;
using GpuBalancer.Model;
using GpuBalancer.Pareto;

namespace GpuBalancer.Search;

/// <summary>What every search shares: its devices, its budget, its random numbers, and who watches it.</summary>
internal sealed class SearchRun(Engine engine, Budget budget, long seed, Action<Archive>? observer = null)
{
    public Engine Engine => engine;

    public Budget Budget => budget;

    public bool IsTimed => double.IsFinite(budget.MaxSeconds);

    public long Seed => seed;

    public RandomSource Random { get; } = new(seed);

    /// <summary>Feasible solutions that a search may build on.</summary>
    public IReadOnlyList<Balance> Starts { get; init; } = [];

    /// <summary>Counts a finished batch.</summary>
    public void Report(Archive archive, long evaluations)
    {
        budget.Evaluations += evaluations;
        observer?.Invoke(archive);
    }
}
