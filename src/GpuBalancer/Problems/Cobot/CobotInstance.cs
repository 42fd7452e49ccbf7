using GpuBalancer.Formats;
using GpuBalancer.Kernels.Equipped;
using GpuBalancer.Lines;
using GpuBalancer.Problems.Equipped;

namespace GpuBalancer.Problems.Cobot;

/// <summary>A line whose stations have a worker, a cobot, both or neither.</summary>
/// <remarks>Times are [task][column]: the worker, each cobot alone, then the worker with each cobot.</remarks>
internal sealed class CobotInstance(InstanceSource source, PrecedenceGraph graph, Pace pace, RobotCatalog robots,
    Staffing staffing, int[][] times)
    : EquippedInstance(source, ProblemName, graph, pace, robots)
{
    public const string ProblemName = "cobot";

    private static readonly string[] Modes = ["worker", "robot", "together"];

    public override EquippedInstance With(Pace other) => new CobotInstance(Source, Graph, other, Robots, staffing, times);

    internal override LineEvaluation EvaluateUnrestricted(IReadOnlyList<Station> stations)
    {
        List<string> faults = [];
        int[][] tasks = AssignmentCheck.Resolve(Graph, stations, faults);
        List<Station> timed = [];
        List<long> loads = [];
        for (int index = 0; index < stations.Count; index++)
        {
            (bool worker, int? robot) = (stations[index].Worker == true, stations[index].Robot);
            if (robot < 1 || robot > Robots.Types)
            {
                faults.Add($"station {index + 1} has cobot type {robot}, but the types are 1 to {Robots.Types}");
                robot = null;
            }

            List<AssignedTask> entries = [];
            long load = 0;
            foreach ((int task, AssignedTask entry) in tasks[index].Zip(stations[index].Tasks).Where(pair => pair.First >= 0))
            {
                (string? mode, int time) = FastestWay(task, worker, robot, entry.Mode);
                if (mode is null)
                {
                    faults.Add(
                        $"station {index + 1} cannot do task {entry.Task}" + (entry.Mode is null ? "" : $" in the mode '{entry.Mode}'"));
                }

                entries.Add(new AssignedTask(entry.Task) { Mode = mode, Time = Pace.Scale.ToUnits(time) });
                load += time;
            }

            loads.Add(load);
            timed.Add(new Station { Worker = worker, Robot = robot, Tasks = entries, Load = Pace.Scale.ToUnits(load) });
        }

        return new LineEvaluation([.. Pace.Measure(loads, faults), Price(timed, faults)], timed, faults);
    }

    /// <summary>The options are the time columns, and last a bare station.</summary>
    protected override EquippedLine Flatten()
    {
        int types = Robots.Types;
        List<int> capacities = [.. Robots.Limits ?? []];
        int budget = Limit(staffing.Budget), robots = Limit(staffing.MaxRobots), workers = Limit(staffing.MaxWorkers);
        // With free, unlimited workers nothing is gained by leaving one out, and the paper's runs never do.
        bool sparesWorkers = staffing.WorkerCost > 0 || staffing.MaxWorkers is not null;
        List<StationOption> options = [];
        for (int column = 0; column <= 2 * types + 1; column++)
        {
            bool worker = column == 0 || (column > types && column <= 2 * types);
            int? robot = column == 0 || column > 2 * types ? null : (column - 1) % types + 1;
            int price = robot is null ? 0 : Robots.Costs![robot.Value - 1];
            (int Resource, int Amount)[] demands =
            [
                (Robots.Limits is null ? -1 : robot - 1 ?? -1, 1), (budget, price), (robots, robot is null ? 0 : 1),
                (workers, worker ? 1 : 0),
            ];
            options.Add(new StationOption(
                robot,
                worker,
                price + (worker ? staffing.WorkerCost : 0),
                [.. Enumerable.Range(0, TaskCount)
                    .Select(task => FastestWay(task, worker, robot, null) is (not null, int time) ? time : LineTables.Impossible)],
                [.. demands.Where(demand => demand is ( >= 0, > 0)).SelectMany(demand => new[] { demand.Resource, demand.Amount })])
            {
                Drawn = worker || sparesWorkers,
            });
        }

        long working = (long)(staffing.MaxWorkers ?? TaskCount) + (staffing.MaxRobots ?? TaskCount);
        return new EquippedLine(this, [.. options], [.. capacities], PrecedenceGraph.MaxTasks, (int)Math.Min(working, TaskCount));

        int Limit(int? capacity)
        {
            if (capacity is null)
                return -1;
            capacities.Add(capacity.Value);
            return capacities.Count - 1;
        }
    }

    /// <summary>The fastest mode that the station has and the plan allows; no mode, and no time, if there is none.</summary>
    private (string? Mode, int Time) FastestWay(int task, bool worker, int? robot, string? wanted)
    {
        ReadOnlySpan<int> columns = [worker ? 0 : -1, robot ?? -1, worker ? Robots.Types + robot ?? -1 : -1];
        (string? Mode, int Time) best = (null, 0);
        for (int mode = 0; mode < Modes.Length; mode++)
        {
            int time = columns[mode] < 0 || (wanted ?? Modes[mode]) != Modes[mode] ? LineTables.Impossible : times[task][columns[mode]];
            if (time != LineTables.Impossible && (best.Mode is null || time < best.Time))
                best = (Modes[mode], time);
        }

        return best;
    }

    private long Price(List<Station> stations, List<string> faults)
    {
        int[] robots = [.. stations.Select(station => station.Robot).OfType<int>()];
        int workers = stations.Count(station => station.Worker == true);
        long cost = Robots.Price(robots, faults);
        if (cost > staffing.Budget)
        {
            faults.Add($"the cobots cost {Robots.CostScale.Format(cost)}, "
                + $"over the <{Tags.Budget}> of {Robots.CostScale.Format(staffing.Budget.Value)}");
        }

        if (robots.Length > staffing.MaxRobots)
            faults.Add($"the line has {robots.Length} cobots, over the <{Tags.MaxRobots}> of {staffing.MaxRobots}");
        if (workers > staffing.MaxWorkers)
            faults.Add($"the line has {workers} workers, over the <{Tags.MaxWorkers}> of {staffing.MaxWorkers}");
        return cost + (long)workers * staffing.WorkerCost;
    }
}
