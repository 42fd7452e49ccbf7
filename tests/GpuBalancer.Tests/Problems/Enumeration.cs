using GpuBalancer.Kernels.Equipped;
using GpuBalancer.Lines;
using GpuBalancer.Problems.Disassembly;
using GpuBalancer.Problems.Equipped;
using GpuBalancer.Problems.MultiManned;
using GpuBalancer.Problems.TwoSided;

namespace GpuBalancer.Tests.Problems;

/// <summary>
/// The true front of a tiny line: every order, every place for each task and all equipment, judged by the plain evaluator.
/// </summary>
internal static class Enumeration
{
    public static string Front(Instance instance)
    {
        List<LineEvaluation> front = [];
        foreach (LineEvaluation line in Feasible(instance))
        {
            if (front.Exists(other => Covers(other, line)))
                continue;
            front.RemoveAll(other => Covers(line, other));
            front.Add(line);
        }

        front.Sort((first, second) => first.Objectives.AsSpan().SequenceCompareTo(second.Objectives));
        return string.Join("; ", front.Select(line => Samples.Point(instance.ToSolution(line).Objectives)));

        static bool Covers(LineEvaluation line, LineEvaluation other) =>
            line.Objectives.Zip(other.Objectives).All(pair => pair.First <= pair.Second);
    }

    public static IEnumerable<LineEvaluation> Feasible(Instance instance) =>
        Orders(instance, []).SelectMany(order => Lines(instance, order)).Select(instance.Evaluate).Where(line => line.Faults.Count == 0);

    private static IEnumerable<IReadOnlyList<Station>> Lines(Instance instance, int[] order) => instance switch
    {
        EquippedInstance line => Equipped(line, order, []),
        MultiMannedInstance line => MultiManned(line, order),
        TwoSidedInstance line =>
            from sides in Tuples(order.Length, 2 * line.Data.Stations)
            from robots in Tuples(2 * line.Data.Stations, line.Data.Robots.Types)
            select line.ToStations([.. order.Concat(sides).Concat(robots).Select(gene => (ushort)gene)]),
        _ => Disassembly((DisassemblyInstance)instance, order),
    };

    private static IEnumerable<IReadOnlyList<Station>> Equipped(EquippedInstance instance, int[] rest, Station[] stations)
    {
        (EquippedLine line, bool isFixed) = (instance.Line, instance.Pace.Goal == Goal.CycleTime);
        if (isFixed ? stations.Length == instance.Pace.Stations : rest.Length == 0)
            return rest.Length == 0 ? [stations] : [];
        return from count in Enumerable.Range(0, rest.Length + 1).Skip(isFixed ? 0 : 1)
               from option in Enumerable.Range(0, line.Options.Length)
               where rest[..count].Sum(task => (long)line.Options[option].Times[task]) <= line.Layout.MaxCycleTime
               from whole in Equipped(instance, rest[count..], [.. stations, line.ToStation(option, rest.AsSpan(..count))])
               select whole;
    }

    /// <summary>A worker at station 0 is not hired.</summary>
    private static IEnumerable<IReadOnlyList<Station>> MultiManned(MultiMannedInstance instance, int[] order) =>
        from doers in Tuples(order.Length, instance.Workforce.Count)
        from posts in Tuples(instance.Workforce.Count, instance.Workforce.Count + 1)
        where doers.All(worker => posts[worker] > 0)
        select Enumerable.Range(1, posts.Max()).Select(station => new Station
        {
            Workers = [.. Enumerable.Range(0, posts.Length).Where(worker => posts[worker] == station).Select(worker => new Workplace
            {
                Worker = worker + 1,
                Tasks = [.. order.Where((_, place) => doers[place] == worker).Select(task => new AssignedTask(instance.Graph.Names[task]))],
            })],
        }).ToList();

    private static IEnumerable<IReadOnlyList<Station>> Disassembly(DisassemblyInstance instance, int[] order) =>
        from directions in Product([.. order.Select((part, position) => Enumerable.Range(0, 6)
            .Where(direction => instance.Blocking.Blockers[part * 6 + direction]?.All(order[..position].Contains) == true).ToArray())])
        from breaks in Tuples(order.Length - 1, 2)
        select order.Index().GroupBy(part => breaks[..part.Index].Sum(), part => instance.ToTask(part.Item, directions[part.Index]))
            .Select(tasks => new Station { Tasks = [.. tasks] }).ToList();

    private static IEnumerable<int[]> Tuples(int length, int values) =>
        Product([.. Enumerable.Repeat(Enumerable.Range(0, values), length)]);

    private static IEnumerable<int[]> Product(IEnumerable<int>[] choices) =>
        choices.Aggregate<IEnumerable<int>, IEnumerable<int[]>>(
            [[]], (starts, next) => starts.SelectMany(start => next.Select(value => (int[])[.. start, value])));

    private static IEnumerable<int[]> Orders(Instance instance, int[] start) => start.Length == instance.TaskCount
        ? [start]
        : Enumerable.Range(0, instance.TaskCount)
            .Where(task => !start.Contains(task) && instance.Graph.Predecessors[task].All(start.Contains))
            .SelectMany(task => Orders(instance, [.. start, task]));
}
