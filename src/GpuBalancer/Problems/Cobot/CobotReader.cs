using GpuBalancer.Formats;
using GpuBalancer.Kernels.Equipped;
using GpuBalancer.Lines;
using GpuBalancer.Problems.Equipped;

namespace GpuBalancer.Problems.Cobot;

/// <summary>Reads cobot lines.</summary>
internal static class CobotReader
{
    /// <summary>Exactly this, in a cobot's column, means impossible. Larger numbers are real times.</summary>
    public const int ImpossibleInFile = 10000;

    /// <summary>By the width of most rows, so that one damaged row is reported as such.</summary>
    public static bool Recognises(TaggedFile file)
    {
        List<Row> rows = file.Peek(Tags.TaskTimes)?.Rows ?? [];
        int? width = 2 * file.Peek(Tags.RobotTypes)?.Integer(1, RobotCatalog.MaxTypes) + 2;
        return 2 * rows.Take(5).Count(row => row.Words().Count == width) > Math.Min(rows.Count, 5);
    }

    public static Instance Read(TaggedFile file, PrecedenceGraph graph, InstanceOptions options)
    {
        Pace pace = Pace.Read(file, options, needsOne: true);
        file.Required(Tags.RobotCosts);
        RobotCatalog robots = RobotCatalog.Read(file);
        int[][] times = file.Required(Tags.TaskTimes).Table("task", graph.Count, 2 * robots.Types + 1, pace.Scale, "time");
        long impossible = (long)ImpossibleInFile * pace.Scale.Factor;
        foreach (int[] row in times)
        {
            for (int column = 1; column < row.Length; column++)
                row[column] = row[column] == impossible ? LineTables.Impossible : row[column];
        }

        Staffing staffing = new(
            file.Optional(Tags.WorkerCost)?.Amount(robots.CostScale) ?? 0,
            file.Optional(Tags.Budget)?.Amount(robots.CostScale),
            file.Optional(Tags.MaxRobots)?.Integer(0, int.MaxValue),
            file.Optional(Tags.MaxWorkers)?.Integer(0, int.MaxValue));
        return new CobotInstance(file.Finish(CobotInstance.ProblemName), graph, pace, robots, staffing, times);
    }
}
