using Google.OrTools.Sat;
using GpuBalancer.Devices;
using GpuBalancer.Problems.MultiManned;

namespace GpuBalancer.Exact.Models;

/// <summary>Multi-manned lines: each task goes to a worker, and each worker to a station.</summary>
internal sealed class MultiMannedModel : LineModel
{
    private readonly MultiMannedInstance instance;
    private readonly Schedule schedule;

    /// <summary>[worker][station].</summary>
    private readonly BoolVar[][] posts;

    public MultiMannedModel(MultiMannedInstance instance, Box box, IStopSignal stop) : base(box, stop)
    {
        (this.instance, ProductMix mix, Workforce workforce) = (instance, instance.Mix, instance.Workforce);
        int stations = Stations(instance, box), fastest = workforce.TimeFactors.Min();
        Assignment = new Assignment(Sat, instance, stations, Array.ConvertAll(mix.Times, task => (long)task[0] * fastest),
            (long)workforce.MaxCrew * mix.CycleTime);
        BoolVar[] open = Assignment.OpenStations(), hired = Sat.Choices(workforce.Count);
        posts = Array.ConvertAll(hired, _ => Sat.Choices(stations));
        BoolVar?[][] doers = Array.ConvertAll(mix.Times, task =>
            Array.ConvertAll(workforce.TimeFactors, factor => (long)task.Max() * factor <= mix.CycleTime ? Sat.NewBoolVar("") : null));
        foreach ((int task, BoolVar?[] workers) in doers.Index())
        {
            Sat.AddExactlyOne(workers.OfType<ILiteral>());
            foreach ((int worker, BoolVar? does) in workers.Index().Where(worker => worker.Item is not null))
                Join(Assignment.At[task], posts[worker], does!);
        }

        for (int station = 0; station < stations; station++)
        {
            LinearExpr crew = LinearExpr.Sum(posts.Select(worker => worker[station]));
            Sat.Add(crew <= workforce.MaxCrew * open[station]);
            Sat.Add(crew >= open[station]);
        }

        for (int worker = 0; worker < workforce.Count; worker++)
            Hire(worker, hired, Array.ConvertAll(doers, task => task[worker]));

        for (int model = 0; model < mix.Models; model++)
            Sat.Add(hired.Weigh(worker => mix.CycleTime / workforce.TimeFactors[worker]) >= mix.Times.Sum(task => (long)task[model]));
        Sat.Add(hired.Count() <= workforce.MaxCrew * open.Count());

        schedule = new Schedule(Sat, instance.Graph, Assignment, doers);
        for (int model = 0; model < mix.Models; model++)
        {
            IntVar[] times =
                [.. doers.Select(
                    (workers, task) => Sat.Pick(workers, worker => (long)mix.Times[task][model] * workforce.TimeFactors[worker]))];
            schedule.Lay(times, null, LinearExpr.Constant(mix.CycleTime), mix.CycleTime);
        }

        AddObjective(workforce.StationCost * open.Count() + hired.Weigh(worker => workforce.HiringCosts[worker]),
            (long)stations * workforce.StationCost + workforce.HiringCosts.Sum(cost => (long)cost));
        AddObjective(
            LinearExpr.Sum(
                doers.Select((workers, task) => Sat.Pick(workers, worker => (long)mix.Energies[task] * workforce.EnergyFactors[worker]))),
            mix.Energies.Sum(energy => (long)energy) * workforce.EnergyFactors.Max());
    }

    public override Assignment Assignment { get; }

    /// <summary>Without a box, for the fewest stations.</summary>
    public static double Terms(MultiMannedInstance instance, Box? box)
    {
        (double tasks, double workers) = (instance.TaskCount, instance.Workforce.Count);
        return tasks * workers * 3 * (box is null ? instance.WorkersNeeded() / instance.Workforce.MaxCrew + 1 : Stations(instance, box))
            + tasks * tasks * (4.5 * workers + 3 * instance.Mix.Models);
    }

    public override IReadOnlyList<Station> Read(CpSolver solver)
    {
        ILookup<int, AssignedTask> tasks = schedule.Read(solver, instance.Graph);
        IEnumerable<IGrouping<int, int>> crews = Enumerable.Range(0, posts.Length).GroupBy(worker => solver.Taken(posts[worker]))
            .Where(crew => crew.Key >= 0).OrderBy(crew => crew.Key);
        return [.. crews.Select(crew =>
            new Station { Workers = [.. crew.Select(worker => new Workplace { Worker = worker + 1, Tasks = [.. tasks[worker]] })] })];
    }

    private static int Stations(MultiMannedInstance instance, Box box)
    {
        long cheapest = (long)instance.Workforce.StationCost + instance.Workforce.HiringCosts.Min();
        return (int)Math.Min(instance.CreateStations().MostStations, cheapest == 0 ? long.MaxValue : box[0] / cheapest);
    }

    /// <summary>A task is at the station of the worker who does it.</summary>
    private void Join(BoolVar?[] taskAt, BoolVar[] workerAt, BoolVar does)
    {
        Sat.ThrowIfStopped();
        foreach ((BoolVar? task, BoolVar worker) in taskAt.Zip(workerAt))
        {
            Sat.AddBoolOr(task is null ? [does.Not(), worker.Not()] : [does.Not(), worker.Not(), task]);
            if (task is not null)
                Sat.AddBoolOr([does.Not(), task.Not(), worker]);
        }
    }

    private void Hire(int worker, BoolVar[] hired, BoolVar?[] tasks)
    {
        (ProductMix mix, Workforce workforce) = (instance.Mix, instance.Workforce);
        Sat.ThrowIfStopped();
        Sat.Add(posts[worker].Count() == hired[worker]);
        if (!Assignment.AllowsEmptyStations)
            Sat.AddBoolOr(tasks.OfType<ILiteral>()).OnlyEnforceIf(hired[worker]);
        for (int model = 0; model < mix.Models; model++)
            Sat.Add(tasks.Weigh(task => mix.Times[task][model]) <= mix.CycleTime / workforce.TimeFactors[worker] * hired[worker]);

        // Nobody is hired while one who is as good in every way is free. Equals go by their number.
        for (int other = 0; other < workforce.Count; other++)
        {
            if (other != worker && IsAsGood(other, worker) && (other < worker || !IsAsGood(worker, other)))
                Sat.AddImplication(hired[worker], hired[other]);
        }

        bool IsAsGood(int one, int other) => workforce.TimeFactors[one] <= workforce.TimeFactors[other]
            && workforce.EnergyFactors[one] <= workforce.EnergyFactors[other] && workforce.HiringCosts[one] <= workforce.HiringCosts[other];
    }
}
