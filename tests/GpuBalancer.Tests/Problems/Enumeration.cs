using GpuBalancer.Checking;
using GpuBalancer.Kernels;
using GpuBalancer.Model;
using GpuBalancer.Search;

namespace GpuBalancer.Tests.Problems;

/// <summary>
/// The true front of a tiny line: every order, every place for each task and all equipment, judged by the plain evaluator.
/// </summary>
internal static class Enumeration
{
    public static string Front(Instance instance)
    {
        List<Evaluation> front = [];
        foreach (Evaluation solution in Feasible(instance))
        {
            if (front.Exists(other => Covers(other, solution)))
                continue;
            front.RemoveAll(other => Covers(solution, other));
            front.Add(solution);
        }

        front.Sort((first, second) => first.Objectives.AsSpan().SequenceCompareTo(second.Objectives));
        return string.Join("; ", front.Select(solution => Samples.Point(new Solution(instance, solution).Objectives)));

        static bool Covers(Evaluation solution, Evaluation other) =>
            solution.Objectives.Zip(other.Objectives).All(pair => pair.First <= pair.Second);
    }

    public static IEnumerable<Evaluation> Feasible(Instance instance) =>
        Orders(instance, []).SelectMany(order => Solutions(instance, order)).Select(stations => instance.Evaluate(stations))
            .Where(solution => solution.Faults.Count == 0);

    private static IEnumerable<IReadOnlyList<Station>> Solutions(Instance instance, int[] order) => instance switch
    {
        { IsSingleMannedAssembly: true } => SingleManned(instance, order, []),
        _ when instance.Has(Features.MultiManned) => MultiManned(instance, order),
        _ when instance.Has(Features.TwoSided) =>
            from sides in Tuples(order.Length, 2 * instance.StationCount)
            from robots in Tuples(2 * instance.StationCount, instance.Fleet.Types)
            select Twins.SidedStations(instance, [.. order.Concat(sides).Concat(robots).Select(gene => (ushort)gene)]),
        _ => Disassembly(instance, order),
    };

    private static IEnumerable<IReadOnlyList<Station>> SingleManned(Instance instance, int[] rest, Station[] stations)
    {
        (SingleMannedLine line, bool isFixed) = (SingleMannedLine.Of(instance), instance.Goal == Goal.CycleTime);
        if (isFixed ? stations.Length == instance.StationCount : rest.Length == 0)
            return rest.Length == 0 ? [stations] : [];
        // On a line of free length a station stays empty only to bring a task past a station that it may not take.
        bool mayBeEmpty = isFixed || Array.Exists(rest, task => !instance.Restrictions.Allows(task, stations.Length)
            && instance.Restrictions.Allowed[task].Ranges[^1].Last > stations.Length);
        return from count in Enumerable.Range(0, rest.Length + 1).Skip(mayBeEmpty ? 0 : 1)
               from option in Enumerable.Range(0, line.Options.Length)
               where rest[..count].Sum(task => (long)line.Options[option].Times[task]) <= line.Layout.MaxCycleTime
               from whole in SingleManned(
                   instance, rest[count..], [.. stations, Twins.SingleMannedStation(instance, option, rest[..count])])
               select whole;
    }

    /// <summary>A worker at station 0 is not hired.</summary>
    private static IEnumerable<IReadOnlyList<Station>> MultiManned(Instance instance, int[] order) =>
        from doers in Tuples(order.Length, instance.Workforce.Count)
        from stationOf in Tuples(instance.Workforce.Count, instance.Workforce.Count + 1)
        where doers.All(worker => stationOf[worker] > 0)
        select Enumerable.Range(1, stationOf.Max()).Select(station => new Station
        {
            Workers = [.. Enumerable.Range(0, stationOf.Length).Where(worker => stationOf[worker] == station).Select(worker => new Workplace
            {
                Worker = worker + 1,
                Tasks = [.. order.Where((_, place) => doers[place] == worker).Select(task => new AssignedTask(instance.Graph.Names[task]))],
            })],
        }).ToList();

    private static IEnumerable<IReadOnlyList<Station>> Disassembly(Instance instance, int[] order) =>
        from directions in Product([.. order.Select((part, position) => Enumerable.Range(0, 6)
            .Where(direction => instance.Product!.Blocking.Blockers[part * 6 + direction]?.All(order[..position].Contains) == true)
            .ToArray())])
        from breaks in Tuples(order.Length - 1, 2)
        select order.Index().GroupBy(part => breaks[..part.Index].Sum(), part =>
            new AssignedTask(instance.Graph.Names[part.Item]) { Direction = instance.Product!.Blocking.NameOf(directions[part.Index]) })
            .Select(tasks => new Station { Tasks = [.. tasks] }).ToList();

    public static IEnumerable<int[]> Tuples(int length, int values) =>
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
