using GpuBalancer.Formats;
using GpuBalancer.Search;

namespace GpuBalancer.Problems.Robotic;

/// <summary>The robotic paper's recipe: a robot costs 2 to 10, and its times and setups are multiplied by 10 / cost.</summary>
internal static class RoboticGenerator
{
    public static string Generate(TaskGraph graph, GeneratorOptions options, RandomSource random)
    {
        int tasks = graph.Precedence.Count;
        double[] costs = [.. Enumerable.Range(0, options.Robots).Select(_ => Math.Round(random.Between(2, 10), 2)).Order()];
        // The paper starts from published times that differ by robot. A factor of 0.6 to 1.4 stands in for those.
        decimal[][] times =
            [.. graph.Times.Select(time => costs.Select(cost => TaskGraph.Round(time * random.Between(0.6, 1.4) * 10 / cost)).ToArray())];

        TaggedWriter file = options.Begin(RoboticInstance.ProblemName, graph).Tag(Tags.RobotTypes).Row(options.Robots).Tag(Tags.RobotCosts);
        for (int robot = 0; robot < costs.Length; robot++)
            file.Row(robot + 1, (decimal)costs[robot]);
        file.Tag(Tags.TaskTimes);
        for (int task = 0; task < tasks; task++)
            file.Row([task + 1, .. times[task]]);
        if (options.Setups > 0)
        {
            file.Tag(Tags.Setups);
            for (int robot = 0; robot < costs.Length; robot++)
            {
                int longest = (int)Math.Ceiling(options.Setups * (double)times.Min(row => row[robot]));
                for (int from = 0; from < tasks; from++)
                    file.Row([robot + 1, .. Enumerable.Range(0, tasks).Select(to => to == from ? 0m : random.Below(longest + 1))]);
            }
        }

        return file.Finish(graph.Precedence);
    }

    public static string GenerateSimple(TaskGraph graph, GeneratorOptions options, RandomSource _)
    {
        TaggedWriter file = options.Begin(RoboticInstance.SimpleName, graph).Tag(Tags.TaskTimes);
        for (int task = 0; task < graph.Times.Length; task++)
            file.Row(task + 1, (decimal)graph.Times[task]);
        return file.Finish(graph.Precedence);
    }
}
