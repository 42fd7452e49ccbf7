namespace GpuBalancer.Problems.Equipped;

/// <summary>One way to equip a station.</summary>
/// <param name="Robot">The robot type, counted from 1, as a result shows it.</param>
/// <param name="Worker">Whether a worker stands there, as a result shows it.</param>
/// <param name="Cost">Scaled.</param>
/// <param name="Times">Per task, scaled; <c>LineTables.Impossible</c> for a task that it cannot do.</param>
/// <param name="Demands">What it takes of the limited resources, as pairs of resource and amount.</param>
internal sealed record StationOption(int? Robot, bool? Worker, int Cost, int[] Times, int[] Demands)
{
    /// <summary>[from x tasks + to], scaled, with a zero diagonal; or null.</summary>
    public int[]? Setups { get; init; }

    /// <summary>Whether random individuals may use it.</summary>
    public bool Drawn { get; init; } = true;
}
