using GpuBalancer.Kernels;
using GpuBalancer.Model;

namespace GpuBalancer.Exact.Models;

/// <summary>One way to equip one copy of a single-manned station.</summary>
/// <param name="Number">As <see cref="WorkplaceKinds"/> counts.</param>
/// <param name="Type">Its robot type or assigned worker, counted from 0; -1 for none.</param>
/// <param name="Price">Of its robot.</param>
/// <param name="Staff">1 if a cobot line's worker stands there, else 0.</param>
internal sealed record StationKind(int Number, int Type, long Price, int Staff)
{
    /// <summary>With the worker's.</summary>
    public long Cost { get; init; }

    /// <summary>By task.</summary>
    public bool[] CanDo { get; init; } = [];

    /// <summary>[mix][task], and 0 for what it cannot do. A mix must fit the cycle time: each model, or only their mean.</summary>
    public long[][] Times { get; init; } = [];
}

/// <summary>The kinds of station that a single-manned line can have, and what holds whichever are chosen.</summary>
internal sealed class StationKinds
{
    private readonly Instance line;

    private StationKinds(Instance line)
    {
        this.line = line;
        int[] tasks = [.. Enumerable.Range(0, line.TaskCount)];
        All = [.. Enumerable.Range(0, WorkplaceKinds.Count(line)).Select(Describe).Where(IsWorthHaving).Select(WithTimes)];
        ShortestTimes = [.. Enumerable.Range(0, line.Has(Features.AverageMix) ? 1 : line.Models).Select(mix => Array.ConvertAll(
            tasks, task => All.Where(kind => kind.CanDo[task]).Select(kind => kind.Times[mix][task]).DefaultIfEmpty().Min()))];
        LeastWork = [.. ShortestTimes.MaxBy(times => times.Sum())!.Select((time, task) => time + ShortestSetup(task))];
        Horizon = tasks.Sum(task => LongestTime(task) + LongestSetup(task)) + SafetyMargin.OfAllTasks(line);
    }

    public StationKind[] All { get; }

    /// <summary>[mix][task].</summary>
    public long[][] ShortestTimes { get; }

    /// <summary>By task, what it takes of its station at least, with the setup after it, in the heaviest mix.</summary>
    public long[] LeastWork { get; }

    /// <summary>No load exceeds it.</summary>
    public long Horizon { get; }

    public static StationKinds Of(Instance instance) => instance.Derived(line => new StationKinds(line));

    private StationKind Describe(int number)
    {
        Workplace place = WorkplaceKinds.Describe(line, number);
        (int type, int staff) = ((place.Robot ?? place.Worker ?? 0) - 1, place.IsStaffed == true ? 1 : 0);
        long price = type < 0 ? 0 : line.Fleet.Costs?[type] ?? 0;
        return new StationKind(number, type, price, staff) { Cost = price + staff * line.Fleet.WorkerCost };
    }

    /// <summary>The limits must allow one. And with free, unlimited workers nothing is gained by leaving one out.</summary>
    private bool IsWorthHaving(StationKind kind)
    {
        bool lacksRobot = kind.Type >= 0
            && (line.Fleet.Limits?[kind.Type] == 0 || line.Settings.MaxRobots == 0 || kind.Price > line.Fleet.Budget);
        bool sparesFreeWorker = line.Has(Features.Cobots) && kind.Staff == 0 && line is { Fleet.WorkerCost: 0, Settings.MaxWorkers: null };
        return !lacksRobot && !sparesFreeWorker && !(kind.Staff > line.Settings.MaxWorkers);
    }

    /// <summary>A worker with a cobot takes each task of each model in the fastest of three ways.</summary>
    private StationKind WithTimes(StationKind kind)
    {
        int[] ways = kind.Number <= line.Fleet.Types ? [kind.Number] : kind.Staff == 1 ? [0, 1 + kind.Type, kind.Number] : [];
        int[][] fastest = Array.ConvertAll(line.Times,
            task => Array.ConvertAll(task, model => ways.Select(way => model[way]).Append(LineTables.Impossible).Min()));
        bool[] canDo = Array.ConvertAll(fastest, task => !task.Contains(LineTables.Impossible));
        return kind with
        {
            CanDo = canDo,
            Times = line.Has(Features.AverageMix)
                ? [ByTask(Mean)]
                : [.. Enumerable.Range(0, line.Models).Select(model => ByTask(byModel => byModel[model]))],
        };

        long[] ByTask(Func<int[], long> time) => [.. fastest.Select((byModel, task) => canDo[task] ? time(byModel) : 0)];
    }

    /// <summary>The scale makes it a whole number.</summary>
    private long Mean(int[] byModel) => byModel.Zip(line.Shares, (time, share) => (long)time * share).Sum() / line.Shares.Sum();

    private long LongestTime(int task) => All.SelectMany(kind => kind.Times).Select(times => times[task]).DefaultIfEmpty().Max();

    /// <summary>Only the backward setup can lead from a task to itself.</summary>
    private long ShortestSetup(int task) => line.ForwardSetups is null ? 0
        : SetupsFrom(task, line.ForwardSetups).Where((_, next) => next != task).Concat(SetupsFrom(task, line.BackwardSetups)).Min();

    private long LongestSetup(int task) => (long)(line.Setups?.Max(robot => SetupsFrom(task, robot).Max()) ?? 0)
        + Math.Max(SetupsFrom(task, line.ForwardSetups).Max(), SetupsFrom(task, line.BackwardSetups).Max());

    private ArraySegment<int> SetupsFrom(int task, int[]? setups) =>
        setups is null ? new([0]) : new(setups, task * line.TaskCount, line.TaskCount);
}
