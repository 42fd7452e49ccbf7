using GpuBalancer.Formats;
using GpuBalancer.Search;

namespace GpuBalancer.Problems.TwoSided;

/// <summary>The two-sided paper draws its times at random, and has robots that are the faster and thriftier, the dearer they are.</summary>
internal static class TwoSidedGenerator
{
    public static string Generate(TaskGraph graph, GeneratorOptions options, RandomSource random)
    {
        if (options.CycleTime is not null || options.Stations > TwoSidedReader.MaxStations)
        {
            throw new InputException(
                $"a two-sided line has 1 to {TwoSidedReader.MaxStations} mated stations. Use --stations, and no --cycle-time.");
        }

        int tasks = graph.Times.Length;
        int robots = options.Robots;
        int stations = options.Stations ?? Math.Max(2, graph.Times.Length / 20);
        TaggedWriter file = options.Header(TwoSidedInstance.ProblemName, graph).Tag(Tags.MatedStations).Row(stations).Tag(Tags.Models)
            .Row(options.Models).Tag(Tags.RobotTypes).Row(robots);
        // The ranges of the paper's Table 3, from its dearest robot to its cheapest.
        PerRobot(Tags.RobotCosts, grade => [Math.Round(350 - 240 * grade)]);
        PerRobot(Tags.RobotLimits, _ => [(3 * stations + robots - 1) / robots]);
        PerRobot(Tags.Powers, grade => [Math.Round(0.5 + 0.3 * grade, 2), Math.Round(0.1 + 0.042 * grade, 3)]);
        file.Tag(Tags.Sides);
        for (int task = 1; task <= tasks; task++)
            file.Words([$"{task}", random.Below(4) switch { 0 => "L", 1 => "R", _ => "E" }]);

        // One task in ten is missing from each model but the first.
        double[][] times = Array.ConvertAll(graph.Times,
            time => Enumerable.Range(0, options.Models)
                .Select(model => model > 0 && random.Chance(0.1) ? 0 : time * random.Between(0.6, 1.2)).ToArray());
        PerTask(Tags.TaskTimes, (time, grade) => time * (1 + 0.7 * grade) * random.Between(0.85, 1.15));
        PerTask(Tags.TaskSetups, (time, _) => time == 0 ? 0 : graph.Times.Average() * random.Between(0.01, 0.05));
        return file.Finish(graph.Precedence);

        double Grade(int robot) => robot / Math.Max(robots - 1.0, 1);

        void PerRobot(string tag, Func<double, double[]> values)
        {
            file.Tag(tag);
            for (int robot = 0; robot < robots; robot++)
                file.Row([robot + 1, .. values(Grade(robot)).Select(value => (decimal)value)]);
        }

        void PerTask(string tag, Func<double, double, double> value)
        {
            file.Tag(tag);
            for (int row = 0; row < tasks * options.Models; row++)
            {
                (int task, int model) = Math.DivRem(row, options.Models);
                file.Row([task + 1, model + 1,
                    .. Enumerable.Range(0, robots).Select(robot => (decimal)Math.Round(value(times[task][model], Grade(robot)), 1))]);
            }
        }
    }
}
