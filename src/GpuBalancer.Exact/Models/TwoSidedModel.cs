using Google.OrTools.Sat;
using GpuBalancer.Devices;
using GpuBalancer.Search;

namespace GpuBalancer.Exact.Models;

/// <summary>
/// Two-sided lines: each task goes to a side, and takes the times of that side's robot. Side 2v is the left of mated station v.
/// </summary>
internal sealed class TwoSidedModel : LineModel
{
    private readonly Instance instance;
    private readonly Schedule schedule;
    private readonly long horizon;

    /// <summary>[side][robot], and [task][robot].</summary>
    private readonly BoolVar[][] equipment, doers;

    public TwoSidedModel(Instance instance, Box box, IStopSignal stop) : base(box, stop)
    {
        this.instance = instance;
        horizon = Math.Min(box[0], instance.Times.Concat(instance.TaskSetups ?? []).Sum(task => task.Sum(model => (long)model.Max())));
        Assignment = new Assignment(
            Sat, instance, instance.StationCount,
            Array.ConvertAll(instance.Times, task => task.Sum(model => (long)model.Min())), 2 * horizon);
        Assignment.OpenStations();
        equipment = [.. Enumerable.Range(0, 2 * instance.StationCount).Select(_ => Sat.Choices(instance.Fleet.Types))];
        doers = Array.ConvertAll(instance.Times, _ => Sat.Choices(instance.Fleet.Types));
        foreach (BoolVar[] choices in equipment.Concat(doers))
            Sat.AddExactlyOne(choices);
        foreach ((int robot, int limit) in instance.Fleet.LimitsOn(2 * instance.StationCount).Index())
            Sat.Add(Owned(robot) <= limit);

        schedule = new Schedule(Sat, instance.Graph, Assignment, [.. Enumerable.Range(0, instance.TaskCount).Select(PickSide)]);
        IntVar[] cycleTimes = Array.ConvertAll(instance.Shares, _ => Sat.NewIntVar(0, horizon, ""));
        IntVar[][] times = [.. cycleTimes.Select(Lay)];
        AddObjective(LinearExpr.Sum(cycleTimes), horizon);
        if (instance.Fleet.Powers is not null)
            AddEnergy(instance.Fleet.Powers);
        if (instance.Fleet.Costs is int[] costs)
        {
            AddObjective(LinearExpr.Sum(equipment.Select(side => Sat.Pick(side, robot => costs[robot]))),
                (long)equipment.Length * costs.Max());
        }

        if (FlatTables.OfSides(instance).Layout.HasBalance)
            AddBalance(times, cycleTimes);
    }

    public override Assignment Assignment { get; }

    public static double Terms(Instance instance)
    {
        double tasks = instance.TaskCount;
        return tasks * tasks * (9 * instance.StationCount + 4 * instance.Models)
            + 12 * tasks * instance.StationCount * instance.Fleet.Types;
    }

    public override IReadOnlyList<Station> Read(CpSolver solver)
    {
        ILookup<int, AssignedTask> tasks = schedule.Read(solver, instance.Graph);
        return [.. Enumerable.Range(0, instance.StationCount)
            .Select(station => new Station { Left = Side(2 * station), Right = Side(2 * station + 1) })];

        Workplace Side(int side) => new() { Robot = solver.Taken(equipment[side]) + 1, Tasks = [.. tasks[side]] };
    }

    private LinearExpr Owned(int robot) => LinearExpr.Sum(equipment.Select(side => side[robot]));

    private BoolVar?[] PickSide(int task)
    {
        Sat.ThrowIfStopped();
        BoolVar?[] sides =
            [.. equipment.Select((_, side) => Assignment.At[task][side / 2] is not null && (instance.Sides[task] >> side % 2 & 1) != 0
                ? Sat.NewBoolVar("")
                : null)];
        foreach ((int station, BoolVar? here) in Assignment.At[task].Index().Where(station => station.Item is not null))
            Sat.Add(sides[(2 * station)..(2 * station + 2)].Count() == here!);
        foreach ((int side, BoolVar? here) in sides.Index().Where(side => side.Item is not null))
        {
            foreach ((BoolVar stands, BoolVar does) in equipment[side].Zip(doers[task]))
                Sat.Add(stands == does).OnlyEnforceIf(here!);
        }

        return sides;
    }

    /// <summary>Schedules one model, and returns its task times.</summary>
    private IntVar[] Lay(IntVar cycleTime, int model)
    {
        IntVar[] times = ByRobot(instance.Times);
        bool isEarliest = FlatTables.OfSides(instance).Layout.HorizontalAt > 0;
        IntVar[] ends =
            schedule.Lay(times, instance.TaskSetups is null ? null : ByRobot(instance.TaskSetups), cycleTime, horizon, isEarliest);
        if (isEarliest)
            Sat.AddMaxEquality(cycleTime, ends);

        // Implied, but they prune before sides and orders are decided.
        Sat.Add(LinearExpr.Sum(times) <= equipment.Length * cycleTime);
        for (int side = 0; side < equipment.Length; side++)
            Sat.Add(schedule.Places.Select(task => task[side]).Weigh(task => instance.Times[task][model].Min()) <= cycleTime);
        foreach ((int robot, int limit) in instance.Fleet.LimitsOn(2 * instance.StationCount).Index()
            .Where(limit => limit.Item < equipment.Length))
        {
            Sat.Add(doers.Select(task => task[robot]).Weigh(task => instance.Times[task][model][robot]) <= limit * cycleTime);
        }

        return times;

        IntVar[] ByRobot(int[][][] table) => [.. table.Select((task, index) => Sat.Pick(doers[index], robot => task[model][robot]))];
    }

    /// <summary>Every robot draws standby power all the time, and the difference to its operating power during tasks.</summary>
    private void AddEnergy(int[][] powers)
    {
        long most = equipment.Length * horizon * powers.Max(robot => robot.Max());
        IntVar standby = Sat.Amount(LinearExpr.Sum(equipment.Select(side => Sat.Pick(side, robot => powers[robot][1]))),
            (long)equipment.Length * powers.Max(robot => robot[1]));
        LinearExpr extra =
            LinearExpr.Sum(
                doers.Select((robots, task) =>
                    Sat.Pick(robots, robot =>
                        (powers[robot][0] - powers[robot][1]) * instance.Times[task].Sum(model => (long)model[robot]))));
        AddObjective(Sat.Product(standby, Objectives[0], most) + extra, most);
    }

    /// <summary>The paper's equations 13 to 16, times the sum of the shares, and the vertical one also times the stations.</summary>
    private void AddBalance(IntVar[][] times, IntVar[] cycleTimes)
    {
        long most = 2 * horizon * instance.Shares.Sum() * instance.StationCount;
        LinearExpr[][] loads = [.. Enumerable.Range(0, instance.StationCount).Select(station => Array.ConvertAll(times, model =>
            LinearExpr.Sum(Assignment.Members(station).Zip(model).Where(task => task.First is not null)
                .Select(task => Sat.Product(task.First!, task.Second, horizon)))))];
        LinearExpr[] means = Array.ConvertAll(loads, load => LinearExpr.WeightedSum(load, instance.Shares));
        if (FlatTables.OfSides(instance).Layout.VerticalAt > 0)
        {
            AddObjective(LinearExpr.Sum(means.Select(mean => Sat.Magnitude(instance.StationCount * mean - LinearExpr.Sum(means), most))),
                most * instance.StationCount);
        }

        if (FlatTables.OfSides(instance).Layout.HorizontalAt > 0)
        {
            AddObjective(LinearExpr.Sum(loads.SelectMany(
                load => load.Select((time, model) => instance.Shares[model] * Sat.Magnitude(time - cycleTimes[model], horizon)))), most);
        }
    }
}
