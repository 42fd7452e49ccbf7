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
        int[][] times = file.Required(Tags.TaskTimes)
            .Keyed("task", graph.Count, row => ReadTimes(row, graph.Count, 2 * robots.Types + 1, pace.Scale));
        Staffing staffing = new(
            file.Optional(Tags.WorkerCost)?.Amount(robots.CostScale) ?? 0,
            file.Optional(Tags.Budget)?.Amount(robots.CostScale),
            file.Optional(Tags.MaxRobots)?.Integer(0, int.MaxValue),
            file.Optional(Tags.MaxWorkers)?.Integer(0, int.MaxValue));
        return new CobotInstance(file.Finish(CobotInstance.ProblemName), graph, pace, robots, staffing, times);
    }

    /// <summary>The mark for impossible is no time, so it is never scaled.</summary>
    private static (int Task, int[] Times) ReadTimes(Row row, int tasks, int columns, Scale scale)
    {
        int task = row.Index(row.Words().FirstOrDefault(), "task", tasks);
        List<string> words = row.Words(1 + columns, $"task {task + 1} and {columns} times");
        int[] times = new int[columns];
        for (int column = 0; column < columns; column++)
        {
            bool isImpossible = column > 0 && row.Number(words[1 + column], "time") == ImpossibleInFile;
            times[column] = isImpossible ? LineTables.Impossible : row.Amount(words[1 + column], scale, "time");
        }

        return (task, times);
    }
}
