namespace GpuBalancer.Lines;

/// <summary>An objective's name in result files, and the scale of its integer values.</summary>
internal sealed record Objective(string Name, Scale Scale)
{
    public static readonly Objective Stations = new("stations", new Scale(0));

    public static Objective CycleTime(Scale scale) => new("cycle_time", scale);

    public static Objective Cost(Scale scale) => new("cost", scale);
}
