using GpuBalancer.Formats;
using GpuBalancer.Search;

namespace GpuBalancer.Problems.MultiManned;

/// <summary>The recipe of the multi-manned paper's Table 4.</summary>
internal static class MultiMannedGenerator
{
    public static string Generate(TaskGraph graph, GeneratorOptions options, RandomSource random)
    {
        if (options.Stations is not null)
            throw new InputException("a multi-manned line has a given cycle time. Use --cycle-time instead of --stations.");
        int tasks = graph.Times.Length;
        // By default a worker does about seven tasks.
        decimal cycleTime = options.CycleTime
            ?? (decimal)Math.Ceiling(Math.Max(graph.Times.Max(), graph.Times.Sum() / Math.Max(3, tasks / 7)));
        TaggedWriter file = (options with { CycleTime = Math.Max(cycleTime, 0.01m) }).Begin(MultiMannedInstance.ProblemName, graph)
            .Tag(Tags.Models).Row(options.Models).Tag(Tags.MaxCrew).Row(2 + random.Below(3)).Tag(Tags.StationCost).Row(Between(3, 10, 1));

        // The paper does not say how the models' times differ. The first has the graph's, and the others half to all of that.
        file.Tag(Tags.TaskTimes);
        foreach ((int task, double time) in graph.Times.Index())
        {
            file.Row([task + 1, (decimal)time, .. Enumerable.Range(1, options.Models - 1)
                .Select(_ => Math.Min((decimal)time, TaskGraph.Round(time * random.Between(0.5, 1))))]);
        }

        file.Tag(Tags.TaskEnergy);
        for (int task = 1; task <= tasks; task++)
            file.Row([task, .. Enumerable.Range(0, options.Models).Select(_ => 10m + random.Below(11))]);
        file.Tag(Tags.Workers);
        for (int worker = 1; worker <= 2 * tasks; worker++)
            file.Row(worker, Between(0.7, 1, 2), Between(0.7, 1, 2), Between(3, 10, 1));
        return file.Finish(graph.Precedence);

        decimal Between(double low, double high, int decimals) => (decimal)Math.Round(random.Between(low, high), decimals);
    }
}
