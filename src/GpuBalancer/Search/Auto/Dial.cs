namespace GpuBalancer.Search.Auto;

/// <summary>A choice among a few values, each given the more of the work, the more it has lately gained for it.</summary>
internal abstract class Dial
{
    /// <summary>Every value keeps this share of its starting share.</summary>
    private const double Floor = 0.2;

    /// <summary>Rewards after which the past counts half.</summary>
    private const double Memory = 150;

    private readonly double[] priors, rewards, works, jobs;
    private double totalReward, totalWork;

    protected Dial(double[] priors) =>
        (this.priors, rewards, works, jobs) = (priors, new double[priors.Length], new double[priors.Length], new double[priors.Length]);

    public void Credit(int index, double reward, double work)
    {
        double decay = 1 - Math.Min(0.5, (reward + 0.01) * 0.7 / Memory);
        for (int value = 0; value < priors.Length; value++)
            (rewards[value], works[value], jobs[value]) = (rewards[value] * decay, works[value] * decay, jobs[value] * decay);
        (rewards[index], works[index], jobs[index]) = (rewards[index] + reward, works[index] + work, jobs[index] + 1);
        (totalReward, totalWork) = (totalReward * decay + reward, totalWork * decay + work);
    }

    protected int Draw(RandomSource random)
    {
        // Each value starts with three rewards' worth of the average rate, so that a few lucky jobs do not decide.
        double rate = (totalReward + 1) / (totalWork + 1), sum = 0;
        int pick = 0;
        for (int value = 0; value < priors.Length; value++)
        {
            double merit = (rewards[value] + 3) / (works[value] * rate + 3), usualWork = (works[value] + 1) / (jobs[value] + 1);
            double weight = priors[value] * (Floor + merit * merit) / usualWork;
            sum += weight;
            pick = random.NextDouble() * sum < weight ? value : pick;
        }

        return pick;
    }
}

/// <summary>A dial with its values, and the share of work that each starts with.</summary>
internal sealed class Dial<T> : Dial
{
    private readonly T[] values;

    public Dial(params T[] values) : this(values, [.. values.Select(_ => 1.0)])
    {
    }

    public Dial(T[] values, double[] priors) : base(priors) => this.values = values;

    public T Draw(RandomSource random, Ticket ticket)
    {
        int index = Draw(random);
        ticket.Add(this, index);
        return values[index];
    }
}
