namespace GpuBalancer.Lines;

/// <summary>An objective's name in result files, and the scale of its integer values. A mean is kept as its sum, with a divisor.</summary>
internal sealed record Objective(string Name, Scale Scale, double Divisor = 1)
{
    public static readonly Objective Stations = new("stations", new Scale(0));

    /// <summary>The integer value of one unit.</summary>
    public double Unit => Scale.Factor * Divisor;

    public static Objective CycleTime(Scale scale) => new("cycle_time", scale);

    public static Objective Cost(Scale scale) => new("cost", scale);
}
