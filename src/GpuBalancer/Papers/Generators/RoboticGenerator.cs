using GpuBalancer.Model;
using GpuBalancer.Search;

namespace GpuBalancer.Papers;

/// <summary>The robotic paper's recipe: a robot costs 2 to 10, and its times and setups are multiplied by 10 / cost.</summary>
internal static class RoboticGenerator
{
    public static void Fill(InstanceBuilder line, TaskGraph graph, GeneratorOptions options, RandomSource random)
    {
        double[] costs = [.. Enumerable.Range(0, options.Robots).Select(_ => Math.Round(random.Between(2, 10), 2)).Order()];
        Array.ForEach(costs, cost => line.Robots.Add(new RobotType { Cost = (decimal)cost }));

        // The paper starts from published times that differ by robot. A factor of 0.6 to 1.4 stands in for those.
        line.Change((task, index) =>
            task with { Times = [.. costs.Select(cost => TaskGraph.Round(graph.Times[index] * random.Between(0.6, 1.4) * 10 / cost))] });
        line.SetupTable = options.Setups > 0 ? new SetupTimes([.. costs.Select((_, robot) => Setups(robot))], default) : null;

        int[] Setups(int robot)
        {
            int longest = (int)Math.Ceiling(options.Setups * (double)line.Tasks.Min(task => task.Times[robot]));
            int[] setups = new int[line.Tasks.Count * line.Tasks.Count];
            for (int pair = 0; pair < setups.Length; pair++)
                setups[pair] = pair % (line.Tasks.Count + 1) == 0 ? 0 : random.Below(longest + 1);
            return setups;
        }
    }
}
