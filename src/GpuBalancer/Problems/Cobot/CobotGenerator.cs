using GpuBalancer.Formats;
using GpuBalancer.Search;

namespace GpuBalancer.Problems.Cobot;

/// <summary>The recipe of the cobot paper's section 5.1: a dearer cobot is faster, and can do more tasks.</summary>
internal static class CobotGenerator
{
    public static string Generate(TaskGraph graph, GeneratorOptions options, RandomSource random)
    {
        int types = options.Robots;
        TaggedWriter file = options.Begin(CobotInstance.ProblemName, graph).Tag(Tags.RobotTypes).Row(types).Tag(Tags.RobotCosts);
        for (int type = 1; type <= types; type++)
            file.Row((decimal)Math.Round(6 + 4 * (Grade(type, types) + 1) * random.Between(0.8, 1.2), 2));
        file.Tag(Tags.TaskTimes);
        for (int task = 0; task < graph.Times.Length; task++)
        {
            decimal[] row = [task + 1, (decimal)graph.Times[task], .. new decimal[2 * types]];
            for (int type = 1; type <= types; type++)
            {
                double grade = Grade(type, types), unable = 0.8 - 0.02 * grade;
                bool alone = !random.Chance(unable), together = alone || !random.Chance((0.6 - 0.05 * grade) / unable);
                row[1 + type] = Time(alone, graph.Times[task] * (2 - 0.25 * grade));
                row[1 + types + type] = Time(together, graph.Times[task] * (0.7 - 0.05 * grade));
            }

            file.Row(row);
        }

        return file.Finish(graph.Precedence);
    }

    /// <summary>The paper's r - 1. More than its four types are spread over the same range.</summary>
    private static double Grade(int type, int types) => (type - 1) * 3.0 / Math.Max(3, types - 1);

    private static decimal Time(bool possible, double time)
    {
        decimal rounded = TaskGraph.Round(time);
        return !possible ? CobotReader.ImpossibleInFile : rounded == CobotReader.ImpossibleInFile ? rounded + 1 : rounded;
    }
}
