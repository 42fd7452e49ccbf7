using GpuBalancer.Model;

namespace GpuBalancer.Tests.Problems;

/// <summary>Every way to equip and to work one station with given tasks, timed from the line's public description.</summary>
internal sealed class StationWays(Instance line)
{
    private readonly LineSettings given = line.Settings;
    private readonly Stretch nothing = Stretch.Nothing(line);
    private readonly int[] models = [.. Enumerable.Range(0, line.Settings.Models ?? 1)];

    /// <summary>The robot types or the workers.</summary>
    private readonly int[] kinds = [.. Enumerable.Range(0, Math.Max(1, line.Robots.Count + line.Workers.Count))];

    public bool DependOnOrder => line.Has(Features.SideBySide | Features.SequenceSetups | Features.ForwardBackwardSetups);

    /// <param name="order">The tasks, in an order that keeps precedence.</param>
    /// <param name="onEntryLeg">How many of the first are not on the exit leg of a U.</param>
    public IEnumerable<Stretch> Of(int[] order, int onEntryLeg) => line.Problem switch
    {
        "multi-manned" => Crews(order),
        "two-sided" => MatedStations(order),
        _ => SingleManned(order, onEntryLeg),
    };

    private IEnumerable<Stretch> SingleManned(int[] order, int onEntryLeg)
    {
        AssignedTask[] tasks = [.. Named(order).Select((task, place) => place < onEntryLeg ? task : task with { Leg = "exit" })];
        bool isCobot = line.Problem == "cobot";
        return from kind in isCobot ? kinds.Cast<int?>().Append(null) : kinds.Cast<int?>()
               from isStaffed in isCobot ? [false, true] : new[] { false }
               let times = Array.ConvertAll(models, model => Array.ConvertAll(order, task => Time(task, model, kind, isStaffed)))
               where !times.Any(model => model.Contains(LineTask.Impossible))
               let work = UnderTheMix(Array.ConvertAll(times, model => model.Sum())) + Setups(order, kind ?? 0)
               from copies in Enumerable.Range(1, given.MaxParallel ?? 1)
               let station = line.Problem == "worker-assignment"
                   ? new Station { Workers = [new Workplace { Worker = kind + 1, Tasks = tasks }] }
                   : new Station { Robot = kind + 1, Worker = isStaffed, Copies = copies, Tasks = tasks }
               select Equipped(station, [Load(order, work, copies), .. nothing.Finishes[1..]], kind is int one ? [one] : [], isStaffed);
    }

    private decimal Time(int task, int model, int? kind, bool isStaffed)
    {
        LineTask described = line.Tasks[task];
        int? column = model * kinds.Length + kind;
        if (line.Problem != "cobot")
            return described.Times[column!.Value];
        decimal?[] modes =
        [
            isStaffed ? described.Times[model] : null,
            column is null ? null : described.CobotTimes[column.Value],
            column is null || !isStaffed ? null : described.TogetherTimes[column.Value],
        ];
        return modes.Min() ?? LineTask.Impossible;
    }

    private decimal UnderTheMix(decimal[] byModel)
    {
        IReadOnlyList<decimal> shares = given.DemandShares ?? Array.ConvertAll(models, _ => 1m);
        return given.ModelMix == "average" ? byModel.Zip(shares, (work, share) => work * share).Sum() / shares.Sum() : byModel.Max();
    }

    private decimal Setups(int[] order, int kind) => order.Select((task, place) =>
    {
        (string from, string to) = (line.Tasks[task].Name, line.Tasks[order[(place + 1) % order.Length]].Name);
        return (line.Problem == "robotic" ? line.SetupTime(from, to, kind + 1) : 0)
            + (place + 1 < order.Length ? line.ForwardSetupTime(from, to) : line.BackwardSetupTime(from, to));
    }).Sum();

    /// <summary>A load with a safety margin is rounded up as the product defines it, or near ties would give another front.</summary>
    private double Load(int[] order, decimal work, int copies)
    {
        if (line.Variability?.SquaredMargins is not long[] squares)
            return (double)Math.Round(work / copies, 9);
        decimal steps = line.LoadScale.Factor, margin = (decimal)Math.Ceiling(Math.Sqrt(order.Sum(task => squares[task])));
        return (double)Math.Round(Math.Ceiling(Math.Round((work * steps + margin) / copies, 9)) / steps, 9);
    }

    /// <summary>A station without tasks still hires a worker.</summary>
    private IEnumerable<Stretch> Crews(int[] order) =>
        from doers in Enumeration.Tuples(Math.Max(order.Length, 1), kinds.Length)
        let crew = doers.Distinct().ToArray()
        where crew.Length <= given.MaxWorkersPerStation
        let workers = crew.Select(worker => new Workplace { Worker = worker + 1, Tasks = Named(Share(order, doers, worker)) })
        let finishes = Finishes(order, doers, (worker, task, model) => (task.Times[model] * line.Workers[worker].TimeFactor, 0))
        select Equipped(new Station { Workers = [.. workers] }, finishes, crew) with
        {
            TaskEnergy = order.Zip(doers, (task, worker) => line.Tasks[task].Energies.Sum() * line.Workers[worker].EnergyFactor).Sum(),
        };

    private IEnumerable<Stretch> MatedStations(int[] order) =>
        from sides in Enumeration.Tuples(order.Length, 2)
        where order.Zip(sides).All(task => line.Tasks[task.First].Side != (task.Second == 0 ? Side.Right : Side.Left))
        from robots in Enumeration.Tuples(2, kinds.Length)
        select MatedStation(order, sides, robots);

    private Stretch MatedStation(int[] order, int[] sides, int[] robots)
    {
        // At a takt, a side without tasks has no robot.
        int[] standing = [.. robots.Where((_, side) => given.CycleTime is null || sides.Contains(side))];
        Workplace[] places =
            [.. robots.Select((robot, side) => new Workplace { Robot = robot + 1, Tasks = Named(Share(order, sides, side)) })];
        double[] finishes = Finishes(order, sides,
            (side, task, model) => (task.Times[Column(side, model)], task.SetupTimes.ElementAtOrDefault(Column(side, model))));
        return Equipped(new Station { Left = places[0], Right = places[1] }, finishes, standing) with
        {
            Sides = standing.Length,
            StandbyPower = standing.Sum(robot => Power(robot).Standby),
            TaskEnergy = order.Zip(sides, (task, side) => models.Sum(model => line.Tasks[task].Times[Column(side, model)])
                * (Power(robots[side]).Operating - Power(robots[side]).Standby)).Sum(),
        };

        int Column(int side, int model) => model * kinds.Length + robots[side];
        (decimal Operating, decimal Standby) Power(int robot) => line.Robots.ElementAtOrDefault(robot)?.Power ?? default;
    }

    /// <summary>By model, when workplaces side by side are done. A task waits for its predecessors, its workplace and its setup.</summary>
    private double[] Finishes(int[] order, int[] places, Func<int, LineTask, int, (decimal Time, decimal Setup)> durations) =>
        Array.ConvertAll(models, model =>
        {
            (Dictionary<string, decimal> ends, Dictionary<int, decimal> free) = ([], []);
            foreach ((LineTask task, int place) in order.Select(task => line.Tasks[task]).Zip(places))
            {
                (decimal time, decimal setup) = durations(place, task, model);
                decimal ready = free.TryGetValue(place, out decimal last) ? last + setup : 0;
                decimal start = task.Predecessors.Select(before => ends.GetValueOrDefault(before)).Append(ready).Max();
                free[place] = ends[task.Name] = start + time;
            }

            return (double)ends.Values.DefaultIfEmpty().Max();
        });

    /// <summary>Each copy has the robots or workers that stand at the station.</summary>
    private Stretch Equipped(Station station, double[] finishes, int[] standing, bool isStaffed = false)
    {
        decimal cost = standing.Sum(kind => line.Workers.ElementAtOrDefault(kind)?.Cost ?? line.Robots.ElementAtOrDefault(kind)?.Cost ?? 0);
        return new Stretch([station], finishes, Array.ConvertAll(kinds, kind => station.Copies * standing.Count(one => one == kind)))
        {
            Copies = station.Copies,
            Staff = isStaffed ? station.Copies : 0,
            Cost = station.Copies * (cost + (isStaffed ? given.WorkerCost ?? 0 : 0) + (given.StationCost ?? 0)),
        };
    }

    private static IEnumerable<int> Share(int[] order, int[] places, int place) => order.Where((_, position) => places[position] == place);

    private AssignedTask[] Named(IEnumerable<int> tasks) => [.. tasks.Select(task => new AssignedTask(line.Tasks[task].Name))];
}
