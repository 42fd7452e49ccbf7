using GpuBalancer.Formats;
using GpuBalancer.Lines;
using GpuBalancer.Problems.Equipped;

namespace GpuBalancer.Problems.Robotic;

/// <summary>Reads robotic and simple lines.</summary>
internal static class RoboticReader
{
    public static bool Recognises(TaggedFile file) =>
        file.Has(Tags.RobotTypes) || file.Has(Tags.RobotCosts) || file.Has(Tags.RobotLimits) || file.Has(Tags.Setups);

    public static Instance Read(TaggedFile file, PrecedenceGraph graph, InstanceOptions options)
    {
        Pace pace = Pace.Read(file, options, needsOne: true);
        RobotCatalog robots = RobotCatalog.Read(file);
        int[][] times = file.Required(Tags.TaskTimes).Table("task", graph.Count, robots.Types, pace.Scale, "time");
        int[][]? setups = file.Optional(Tags.Setups) is Section section ? ReadSetups(section, graph.Count, robots.Types, pace.Scale) : null;
        return new RoboticInstance(file.Finish(RoboticInstance.ProblemName), RoboticInstance.ProblemName, graph, pace,
            robots, times, setups);
    }

    public static Instance ReadSimple(TaggedFile file, PrecedenceGraph graph, InstanceOptions options)
    {
        Pace pace = Pace.Read(file, options, needsOne: false);
        int[][] times = file.Required(Tags.TaskTimes).Table("task", graph.Count, 1, pace.Scale, "time");
        RobotCatalog oneType = new(1, null, null, default);
        return new RoboticInstance(file.Finish(RoboticInstance.SimpleName), RoboticInstance.SimpleName, graph, pace, oneType, times, null);
    }

    private static int[][] ReadSetups(Section section, int tasks, int types, Scale scale)
    {
        if (section.Rows.Count != tasks * types)
        {
            throw section.Error(
                $"has {section.Rows.Count} rows, but needs {tasks * types}: one for each of {tasks} tasks and {types} robots.");
        }

        int[][] setups = new int[types][];
        int[] rowsRead = new int[types], values = new int[tasks];
        foreach (Row row in section.Rows)
        {
            int robot = row.ReadKeyed("robot", types, values, scale, "setup time"), from = rowsRead[robot]++;
            if (from == tasks)
                throw row.Error($"robot {robot + 1} has more than {tasks} rows of setups. Give one for each task.");
            // One task alone has no setup, whatever the diagonal says.
            values[from] = 0;
            values.CopyTo(setups[robot] ??= new int[tasks * tasks], from * tasks);
        }

        return setups;
    }
}
