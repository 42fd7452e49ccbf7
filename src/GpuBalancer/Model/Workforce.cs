namespace GpuBalancer.Model;

/// <summary>The workers for hire, each at most once, and what their work takes. All values are scaled.</summary>
/// <param name="TimeFactors">Per worker.</param>
/// <param name="EnergyFactors">Per worker.</param>
/// <param name="HiringCosts">Per worker.</param>
/// <param name="StationCost">Of each station.</param>
/// <param name="Energies">Per task, summed over the models.</param>
/// <param name="EnergyScale">The scale of an energy x an energy factor.</param>
internal sealed record Workforce(
    int[] TimeFactors, int[] EnergyFactors, int[] HiringCosts, int StationCost, int[] Energies, Scale EnergyScale)
{
    public const int MaxWorkers = 40_000;

    public int Count => TimeFactors.Length;
}
