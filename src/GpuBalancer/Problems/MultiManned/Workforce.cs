using GpuBalancer.Lines;

namespace GpuBalancer.Problems.MultiManned;

/// <summary>The workers for hire, each at most once, and what a station costs. All values are scaled.</summary>
internal sealed record Workforce(int[] TimeFactors, int[] EnergyFactors, int[] HiringCosts, int MaxCrew, int StationCost, Scale CostScale)
{
    public const int MaxWorkers = 40_000;

    public int Count => TimeFactors.Length;
}

/// <summary>The tasks' scaled times by model, and their energies summed over the models.</summary>
/// <param name="Times">[task][model].</param>
/// <param name="Energies">[task].</param>
/// <param name="GivenCycleTime">As it was written.</param>
/// <param name="DurationScale">The scale of a time x a time factor.</param>
/// <param name="EnergyScale">The scale of an energy x an energy factor.</param>
internal sealed record ProductMix(int[][] Times, int[] Energies, decimal GivenCycleTime, Scale DurationScale, Scale EnergyScale)
{
    public const int MaxModels = 64;

    /// <summary>In the scale of durations.</summary>
    public int CycleTime { get; } = DurationScale.CycleTime(GivenCycleTime);

    /// <summary>The cycle time for a message.</summary>
    public string Limit => Formats.ResultFormats.Number((double)GivenCycleTime);

    public int Models => Times[0].Length;
}
