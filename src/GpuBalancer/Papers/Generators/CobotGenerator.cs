using GpuBalancer.Formats;
using GpuBalancer.Search;

namespace GpuBalancer.Papers;

/// <summary>The recipe of the cobot paper's section 5.1: a dearer cobot is faster, and can do more tasks.</summary>
internal static class CobotGenerator
{
    public static void Fill(InstanceBuilder line, TaskGraph graph, GeneratorOptions options, RandomSource random)
    {
        // The paper's r - 1. More than its four types are spread over the same range.
        double[] grades = [.. Enumerable.Range(0, options.Robots).Select(type => type * 3.0 / Math.Max(3, options.Robots - 1))];
        foreach (double grade in grades)
            line.Robots.Add(new RobotType { Cost = (decimal)Math.Round(6 + 4 * (grade + 1) * random.Between(0.8, 1.2), 2) });
        line.Change((task, index) =>
        {
            (decimal?[] alone, decimal?[] together) = (new decimal?[grades.Length], new decimal?[grades.Length]);
            foreach ((int type, double grade) in grades.Index())
            {
                double unable = 0.8 - 0.02 * grade;
                alone[type] = random.Chance(unable) ? null : Time(graph.Times[index] * (2 - 0.25 * grade));
                together[type] = alone[type] is null && random.Chance((0.6 - 0.05 * grade) / unable) ? null
                    : Time(graph.Times[index] * (0.7 - 0.05 * grade));
            }

            return task with { CobotTimes = alone, TogetherTimes = together };
        });
    }

    /// <summary>One time would be read as impossible.</summary>
    public static decimal Usable(decimal time) => time == Forms.Impossible ? time + 1 : time;

    private static decimal Time(double time) => Usable(TaskGraph.Round(time));
}
