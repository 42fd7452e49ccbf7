using GpuBalancer.Search;

namespace GpuBalancer.Papers;

/// <summary>The recipe of the multi-manned paper's Table 4.</summary>
internal static class MultiMannedGenerator
{
    public static void Fill(InstanceBuilder line, TaskGraph graph, GeneratorOptions options, RandomSource random)
    {
        // By default a worker does about seven tasks.
        int tasks = graph.Times.Length;
        decimal cycleTime = options.CycleTime
            ?? (decimal)Math.Ceiling(Math.Max(graph.Times.Max(), graph.Times.Sum() / Math.Max(3, tasks / 7)));
        line.Settings = line.Settings with
        {
            CycleTime = Math.Max(cycleTime, 0.01m),
            Models = options.Models,
            MaxWorkersPerStation = 2 + random.Below(3),
            StationCost = Between(3, 10, 1),
        };

        // The paper does not say how the models' times differ. The first has the graph's, and the others half to all of that.
        line.Change((task, index) => task with
        {
            Times = [task.Times[0], .. Enumerable.Range(1, options.Models - 1)
                .Select(_ => Math.Min(task.Times[0], TaskGraph.Round(graph.Times[index] * random.Between(0.5, 1))))],
        });
        line.Change((task, _) => task with { Energies = [.. task.Times.Select(_ => 10m + random.Below(11))] });
        for (int worker = 0; worker < 2 * tasks; worker++)
            line.Workers.Add(new Worker { TimeFactor = Between(0.7, 1, 2), EnergyFactor = Between(0.7, 1, 2), Cost = Between(3, 10, 1) });

        decimal Between(double low, double high, int decimals) => (decimal)Math.Round(random.Between(low, high), decimals);
    }
}
