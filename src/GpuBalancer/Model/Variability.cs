using MathNet.Numerics.Distributions;

namespace GpuBalancer.Model;

/// <summary>Task times that are independent and normal.</summary>
/// <param name="Deviations">By task, in the line's unit of time.</param>
/// <param name="Quantile">How many deviations the service level lies above the mean; 0 without a level.</param>
internal sealed record Variability(double[] Deviations, double Quantile)
{
    /// <summary>
    /// By task, the square of its own safety margin in the scale of loads, rounded up. A station's margin is the root of their sum,
    /// rounded up. Null if no load has a margin.
    /// </summary>
    public long[]? SquaredMargins { get; private init; }

    /// <summary>Null if no task has a deviation.</summary>
    public static Variability? Of(Description line)
    {
        if (!line.Has(Features.Deviations))
        {
            if (line.Has(Features.ServiceLevel))
                line.Warn("the service level changes nothing, since no task has a deviation of its time.");
            return null;
        }

        double[] deviations = [.. line.Tasks.Select((task, index) => task.Deviation is < 0 and decimal negative
            ? throw line.Error(Field.Deviation, index, Scale.Negative(negative, Field.Deviation.Noun))
            : (double)(task.Deviation ?? 0))];
        return new Variability(deviations, line.Settings.ServiceLevel is decimal level ? Normal.InvCDF(0, 1, (double)level) : 0);
    }

    /// <summary>With its squared margins.</summary>
    public Variability In(Scale loads) => Quantile <= 0 ? this : this with
    {
        SquaredMargins = [.. Deviations.Select(own => Quantile * own * loads.Factor).Select(margin => (long)Math.Ceiling(margin * margin))],
    };

    /// <summary>Of the sum of some tasks' times.</summary>
    public double Deviation(IEnumerable<int> tasks) => Math.Sqrt(tasks.Sum(task => Deviations[task] * Deviations[task]));

    /// <summary>Unrounded, in the line's unit.</summary>
    public double Margin(IEnumerable<int> tasks) => Quantile * Deviation(tasks);

    /// <summary>The chance that some tasks take longer than their means by more than a slack.</summary>
    public double OverrunChance(IEnumerable<int> tasks, double slack) =>
        Deviation(tasks) is > 0 and double deviation ? Normal.CDF(0, deviation, -slack) : slack < -1e-9 ? 1 : 0;
}
