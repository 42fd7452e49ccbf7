using GpuBalancer.Kernels.TwoSided;
using GpuBalancer.Lines;

namespace GpuBalancer.Problems.TwoSided;

/// <summary>The plain evaluator of one two-sided line.</summary>
internal sealed class SidedEvaluator(TwoSidedInstance instance)
{
    private static readonly string[] Hands = ["left", "right"];

    private readonly SidedData data = instance.Data;
    private readonly List<string> faults = [];
    private readonly List<(int Robot, long Busy)> sides = [];
    private readonly long[] cycleTimes = new long[instance.Data.Models];

    /// <summary>Per mated station and model, the task times of both sides.</summary>
    private readonly List<long[]> loads = [];

    public LineEvaluation Evaluate(IReadOnlyList<Station> stations)
    {
        if (stations.Count != data.Stations)
            faults.Add($"the line has {stations.Count} mated stations, but must have {data.Stations}");
        Workplace[][] pairs = [.. stations.Select(station => new[] { station.Left ?? new(), station.Right ?? new() })];
        int[][] tasks = AssignmentCheck.Resolve(instance.Graph,
            Array.ConvertAll(pairs, pair => new Station { Tasks = [.. pair[0].Tasks, .. pair[1].Tasks] }), faults, isInOrder: false);
        List<Station> timed = [.. pairs.Select((pair, index) => Evaluate(pair, index + 1, tasks[index]))];

        long total = cycleTimes.Sum(), cost = data.Robots.Price(sides.Select(side => side.Robot + 1), faults);
        long energy = data.Powers is null
            ? 0
            : sides.Sum(side => data.Powers[side.Robot][0] * side.Busy + data.Powers[side.Robot][1] * (total - side.Busy));
        List<long> means = loads.ConvertAll(load => load.Zip(data.Shares, (time, share) => time * share).Sum());
        long all = means.Sum(), vertical = means.Sum(mean => Math.Abs(mean * data.Stations - all));
        long horizontal = loads.Sum(load => load.Select((time, model) => data.Shares[model] * Math.Abs(time - cycleTimes[model])).Sum());

        SidedTables at = instance.Layout;
        long[] objectives =
            [total, .. new[] { (at.EnergyAt, energy), (at.CostAt, cost), (at.VerticalAt, vertical), (at.HorizontalAt, horizontal) }
                .Where(objective => objective.Item1 > 0).Select(objective => objective.Item2)];
        return new LineEvaluation(objectives, timed, faults)
        {
            Measures = new Dictionary<string, double>
            {
                [instance.Vertical.Name] = vertical / instance.Vertical.Unit,
                [instance.Horizontal.Name] = horizontal / instance.Horizontal.Unit,
            },
        };
    }

    private Station Evaluate(Workplace[] pair, int number, int[] tasks)
    {
        int[][] queues = [Array.FindAll(tasks[..pair[0].Tasks.Count], task => task >= 0),
            Array.FindAll(tasks[pair[0].Tasks.Count..], task => task >= 0)];
        int[] robots = [Equip(pair[0], 0, number, queues[0]), Equip(pair[1], 1, number, queues[1])];
        loads.Add([.. cycleTimes.Select((_, model) => Busy(queues[0], model, robots[0]) + Busy(queues[1], model, robots[1]))]);
        if (Timetable.Of(instance.Graph, queues, data.Models, data.TimeScale, (hand, task, model) => data.Times[task][model][robots[hand]],
            (hand, task, model) => data.Setups?[task][model][robots[hand]] ?? 0) is not Timetable timetable)
        {
            faults.Add($"at mated station {number} the sides' orders put a task before its predecessor");
            return new Station { Left = pair[0], Right = pair[1] };
        }

        for (int model = 0; model < data.Models; model++)
            cycleTimes[model] = Math.Max(cycleTimes[model], timetable.Finishes[model]);
        return new Station { Left = Side(0), Right = Side(1), Load = data.TimeScale.ToUnits(timetable.Finishes.Max()) };

        Workplace Side(int hand) => new() { Robot = data.HasRobots ? robots[hand] + 1 : null, Tasks = timetable.Tasks[hand] };
    }

    /// <summary>Checks one side, and returns its robot's index.</summary>
    private int Equip(Workplace side, int hand, int station, int[] queue)
    {
        int robot = side.Robot ?? (data.Robots.Types == 1 ? 1 : 0);
        if (robot < 1 || robot > data.Robots.Types)
            faults.Add($"the {Hands[hand]} of mated station {station} needs a robot of type 1 to {data.Robots.Types}");
        foreach (int task in queue.Where(task => (data.Directions[task] >> hand & 1) == 0))
        {
            faults.Add($"task {instance.Graph.Names[task]} is on the {Hands[hand]} of mated station {station}, "
                + $"but must be on the {Hands[1 - hand]}");
        }

        robot = Math.Clamp(robot, 1, data.Robots.Types) - 1;
        sides.Add((robot, cycleTimes.Select((_, model) => Busy(queue, model, robot)).Sum()));
        return robot;
    }

    private long Busy(int[] queue, int model, int robot) => queue.Sum(task => (long)data.Times[task][model][robot]);
}
