namespace GpuBalancer.Auto;

/// <summary>
/// A Lagrangian bound on the cost of a <see cref="FluidLine"/>. Each workplace is charged its cost, a price for being a workplace, and the
/// prices of the limited resources that it takes. Those charges pay for all tasks, so the costs are at least what the tasks pay, less
/// the prices of all that there is. That holds for any prices.
/// </summary>
/// <param name="Paid">By the tasks, at a cycle time of 1.</param>
/// <param name="WorkplacePrice">It may be negative.</param>
/// <param name="ResourceValue">Of all limited resources together.</param>
/// <param name="LongestCycleTime">Up to which it holds: the tasks have passed over the kinds that need longer.</param>
internal sealed record FluidCut(double Paid, double WorkplacePrice, double ResourceValue, long LongestCycleTime)
{
    /// <summary>The prices of all that a line of so many workplaces can have.</summary>
    public double Rebate(long fewest, long most) => WorkplacePrice * (WorkplacePrice < 0 ? fewest : most) + ResourceValue;

    /// <summary>The least cost, multiplied by a factor and rounded up.</summary>
    public long Least(long cycleTime, long fewest, long most, double factor)
    {
        double paid = Paid / cycleTime, size = paid + Math.Abs(Rebate(fewest, most)) + 2 * ResourceValue;
        return cycleTime > LongestCycleTime ? 0 : FrontBound.RoundedUp(factor * (paid - Rebate(fewest, most)), factor * size);
    }
}
