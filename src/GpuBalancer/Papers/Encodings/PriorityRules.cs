using GpuBalancer.Model;
using GpuBalancer.Search;

namespace GpuBalancer.Papers;

/// <summary>
/// The paper's Table 3, as a score for each task or worker, in the table's order. The highest score gets the highest priority.
/// </summary>
internal sealed class PriorityRules
{
    public PriorityRules(Instance instance)
    {
        PrecedenceGraph graph = instance.Graph;
        (TaskClosure before, TaskClosure after) = (TaskClosure.Before(graph), TaskClosure.After(graph));
        // Times and energies count summed over the models.
        long[] times = Array.ConvertAll(instance.Times, task => task.Sum(model => (long)model[0]));
        long[] energies = Widen(instance.Workforce.Energies), ones = [.. times.Select(_ => 1L)];
        ForTasks = BothWays(
            times, energies,
            before.Sums(ones), after.Sums(ones), before.Sums(times), after.Sums(times), before.Sums(energies), after.Sums(energies),
            Immediate(graph.Predecessors, ones), Immediate(graph.Successors, ones), Immediate(graph.Predecessors, times),
            Immediate(graph.Successors, times), Immediate(graph.Predecessors, energies), Immediate(graph.Successors, energies));
        ForWorkers = BothWays(Widen(instance.Workforce.HiringCosts), Widen(instance.Workforce.TimeFactors),
            Widen(instance.Workforce.EnergyFactors));
    }

    public long[][] ForTasks { get; }

    public long[][] ForWorkers { get; }

    /// <summary>Equal scores are ordered at random.</summary>
    public static void Apply(long[] scores, Span<ushort> priorities, RandomSource random)
    {
        ushort[] order = new ushort[priorities.Length];
        Permutations.Draw(order, random);
        foreach ((int priority, ushort index) in order.OrderBy(index => scores[index]).Index())
            priorities[index] = (ushort)priority;
    }

    /// <summary>Each measure gives two rules: the least first, then the most first.</summary>
    private static long[][] BothWays(params long[][] measures) =>
        [.. measures.SelectMany(measure => new[] { Array.ConvertAll(measure, value => -value), measure })];

    private static long[] Immediate(int[][] neighbours, long[] values) =>
        Array.ConvertAll(neighbours, tasks => tasks.Sum(task => values[task]));

    private static long[] Widen(int[] values) => Array.ConvertAll(values, value => (long)value);
}
