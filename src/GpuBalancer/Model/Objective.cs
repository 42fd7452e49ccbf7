using GpuBalancer.Kernels;

namespace GpuBalancer.Model;

internal enum ObjectiveKind
{
    Stations,
    CycleTime,
    SquaredIdleTime,
    Demand,
    Cost,
    Energy,
    VerticalBalance,
    HorizontalBalance,
    Sides,
}

/// <summary>What is minimised, and the scale of its integer values. A mean is kept as its sum, with a divisor.</summary>
internal sealed record Objective(ObjectiveKind Kind, Scale Scale, double Divisor = 1)
{
    private static readonly string[] Names =
        ["stations", "cycle_time", "squared_idle_time", "demand", "cost", "energy", "vertical_balance", "horizontal_balance", "sides"];

    /// <summary>As result files have it.</summary>
    public string Name => Names[(int)Kind];

    /// <summary>The integer value of one unit.</summary>
    public double Unit => Scale.Factor * Divisor;

    /// <summary>A line's objectives follow from its features. Their order is part of the result's format.</summary>
    public static Objective[] Of(Instance line)
    {
        Objective stations = new(ObjectiveKind.Stations, default), cost = new(ObjectiveKind.Cost, line.CostScale);
        if (line.Product is Product product)
        {
            double squareUnit = product.Scale.Factor * product.Scale.Factor / ProductTables.SquareDivisor;
            return [stations, new(ObjectiveKind.SquaredIdleTime, default, squareUnit), new(ObjectiveKind.Demand, product.DemandScale)];
        }

        if (line.Has(Features.MultiManned))
            return [cost, new(ObjectiveKind.Energy, line.Workforce.EnergyScale, line.Models)];
        List<Objective> objectives = [];
        if (line.Goal != Goal.CycleTime)
            objectives.Add(stations);
        if (line.Goal == Goal.Stations && line.Has(Features.TwoSided))
            objectives.Add(new(ObjectiveKind.Sides, default));
        if (line.Goal != Goal.Stations)
            objectives.Add(new(ObjectiveKind.CycleTime, line.LoadScale));
        if (line.Fleet.Powers is not null)
            objectives.Add(new(ObjectiveKind.Energy, line.LoadScale, line.Fleet.PowerScale.Factor));
        if (line.Fleet.Costs is not null)
            objectives.Add(cost);
        if (line.Settings.Balance is "vertical" or "both")
            objectives.Add(VerticalBalance(line, line.StationCount));
        if (line.Settings.Balance is "horizontal" or "both")
            objectives.Add(HorizontalBalance(line));
        return [.. objectives];
    }

    public static Objective VerticalBalance(Instance line, int stations) =>
        new(ObjectiveKind.VerticalBalance, line.LoadScale, (double)line.Shares.Sum() * stations);

    public static Objective HorizontalBalance(Instance line) => new(ObjectiveKind.HorizontalBalance, line.LoadScale, line.Shares.Sum());
}
