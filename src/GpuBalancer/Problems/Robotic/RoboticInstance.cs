using GpuBalancer.Formats;
using GpuBalancer.Lines;
using GpuBalancer.Problems.Equipped;

namespace GpuBalancer.Problems.Robotic;

/// <summary>A line with one robot at each station. A simple line is one with a single robot type that costs nothing.</summary>
/// <remarks>Times are [task][robot], and setups [robot][from x tasks + to] with a zero diagonal.</remarks>
internal sealed class RoboticInstance(
    InstanceSource source, string problem, PrecedenceGraph graph, Pace pace, RobotCatalog robots, int[][] times, int[][]? setups)
    : EquippedInstance(source, problem, graph, pace, robots)
{
    public const string ProblemName = "robotic";
    public const string SimpleName = "simple";

    private bool IsSimple => Problem == SimpleName;

    public override EquippedInstance With(Pace other) => new RoboticInstance(Source, Problem, Graph, other, Robots, times, setups);

    internal override LineEvaluation EvaluateUnrestricted(IReadOnlyList<Station> stations)
    {
        List<string> faults = [];
        int[][] tasks = AssignmentCheck.Resolve(Graph, stations, faults);
        List<Station> timed = [];
        List<long> loads = [];
        List<int> robots = [];
        for (int index = 0; index < stations.Count; index++)
        {
            int robot = stations[index].Robot ?? (Robots.Types == 1 ? 1 : 0);
            if (robot >= 1 && robot <= Robots.Types)
                robots.Add(robot);
            else
                faults.Add($"station {index + 1} needs a robot of type 1 to {Robots.Types}");
            robot = Math.Clamp(robot, 1, Robots.Types);

            int[] work = Array.FindAll(tasks[index], task => task >= 0);
            List<AssignedTask> entries = [];
            long load = 0;
            for (int position = 0; position < work.Length; position++)
            {
                int task = work[position], next = work[(position + 1) % work.Length];
                int time = times[task][robot - 1], setup = setups?[robot - 1][task * TaskCount + next] ?? 0;
                entries.Add(new AssignedTask(Graph.Names[task]) { Time = Pace.Scale.ToUnits(time), Setup = Pace.Scale.ToUnits(setup) });
                load += time + setup;
            }

            loads.Add(load);
            timed.Add(new Station { Robot = IsSimple ? null : robot, Tasks = entries, Load = Pace.Scale.ToUnits(load) });
        }

        List<long> objectives = Pace.Measure(loads, faults);
        long cost = Robots.Price(robots, faults);
        return new LineEvaluation(Robots.Costs is null ? [.. objectives] : [.. objectives, cost], timed, faults);
    }

    protected override EquippedLine Flatten()
    {
        var options = new StationOption[Robots.Types];
        for (int robot = 0; robot < options.Length; robot++)
        {
            int[] column = new int[TaskCount];
            for (int task = 0; task < column.Length; task++)
                column[task] = times[task][robot];
            options[robot] = new StationOption(IsSimple ? null : robot + 1, null, Robots.Costs?[robot] ?? 0, column,
                Robots.Limits is null ? [] : [robot, 1])
            {
                Setups = setups?[robot],
            };
        }

        int available = (int)Math.Min(Robots.Limits?.Sum(limit => (long)limit) ?? long.MaxValue, PrecedenceGraph.MaxTasks);
        return new EquippedLine(this, options, Robots.Limits ?? [], available, available);
    }
}
