using System.Runtime.CompilerServices;
using GpuBalancer.Search;

namespace GpuBalancer.Problems.MultiManned.Auto;

/// <summary>What a unit of work costs with each worker, once energy has a price.</summary>
internal sealed class Merits
{
    /// <summary>The share of a cycle that a worker is expected to be busy.</summary>
    private const double Utilisation = 0.93;

    private readonly MultiMannedInstance instance;
    private readonly double energyPerWork;

    public Merits(MultiMannedInstance instance)
    {
        this.instance = instance;
        // The heaviest models decide what fits, so they count most.
        double[] totals =
            [.. Enumerable.Range(0, instance.Mix.Models).Select(model => 1 + instance.Mix.Times.Sum(row => (double)row[model]))];
        double[] weights = Array.ConvertAll(totals, total => Math.Pow(total / totals.Max(), 8));
        Works = Array.ConvertAll(instance.Mix.Times, row => 1e-3 + row.Zip(weights, (time, weight) => time * weight).Sum() / weights.Sum());
        energyPerWork = (1 + instance.Mix.Energies.Sum(energy => (double)energy)) / Works.Sum();
        Workforce workforce = instance.Workforce;
        UsualPrice =
            (1e-6 + Enumerable.Range(0, workforce.Count).Average(MoneyPerWork)) / (energyPerWork * (1 + workforce.EnergyFactors.Average()));
    }

    /// <summary>Per task, one time that stands for all its models.</summary>
    public double[] Works { get; }

    /// <summary>The price of energy at which it weighs as much as money.</summary>
    public double UsualPrice { get; }

    /// <summary>The work that a worker gets through in a cycle.</summary>
    public double Capacity(int worker) => Utilisation * Math.Max(instance.Mix.CycleTime, 1) / instance.Workforce.TimeFactors[worker];

    /// <summary>With the worker's share of a full station.</summary>
    public double MoneyPerWork(int worker) =>
        (instance.Workforce.HiringCosts[worker] + (double)instance.Workforce.StationCost / instance.Workforce.MaxCrew) / Capacity(worker);

    /// <summary>The workers who are not taken, best first. Without a price, the fastest first: then any line at all is wanted.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int[] Rank(double? price, bool[] taken, int count, double noise, RandomSource random)
    {
        // Only the head of the list is wanted, so most workers are turned away by one comparison.
        PriorityQueue<int, double> worstFirst = new(count + 1);
        double bar = double.MaxValue;
        for (int worker = 0; worker < taken.Length; worker++)
        {
            double luck = 1 + noise * random.NextDouble(), factor = instance.Workforce.EnergyFactors[worker];
            double cost = price is null ? luck / Capacity(worker) : MoneyPerWork(worker) * luck + price.Value * energyPerWork * factor;
            if (taken[worker] || cost >= bar)
                continue;
            worstFirst.Enqueue(worker, -cost);
            if (worstFirst.Count > count && worstFirst.TryDequeue(out _, out double dropped))
                bar = -dropped;
        }

        int[] ranked = new int[worstFirst.Count];
        for (int place = ranked.Length - 1; place >= 0; place--)
            ranked[place] = worstFirst.Dequeue();
        return ranked;
    }
}
