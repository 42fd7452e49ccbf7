using GpuBalancer.Lines;

namespace GpuBalancer.Problems.MultiManned;

/// <summary>The plain evaluator of one multi-manned line.</summary>
internal sealed class CrewEvaluator(MultiMannedInstance instance)
{
    private readonly ProductMix mix = instance.Mix;
    private readonly Workforce workforce = instance.Workforce;
    private readonly List<string> faults = [];
    private readonly Dictionary<int, int> hiredAt = [];
    private long cost, energy;

    public LineEvaluation Evaluate(IReadOnlyList<Station> stations)
    {
        Station[] merged = [.. stations.Select(station => new Station { Tasks = [.. station.Workers.SelectMany(place => place.Tasks)] })];
        int[][] tasks = AssignmentCheck.Resolve(instance.Graph, merged, faults, isInOrder: false);
        List<Station> timed = [.. stations.Select((station, index) => Evaluate(station, index + 1, tasks[index]))];
        return new LineEvaluation([cost, energy], timed, faults);
    }

    private Station Evaluate(Station station, int number, int[] tasks)
    {
        int[] workers = [.. station.Workers.Select(place => Hire(place.Worker, number))];
        if (workers.Length == 0 || workers.Length > workforce.MaxCrew)
            faults.Add($"station {number} has {workers.Length} workers, but must have 1 to {workforce.MaxCrew}");
        cost += workforce.StationCost;
        int[][] queues = new int[workers.Length][];
        for (int member = 0, first = 0; member < workers.Length; first += station.Workers[member++].Tasks.Count)
        {
            queues[member] = Array.FindAll(tasks[first..(first + station.Workers[member].Tasks.Count)], task => task >= 0);
            energy += queues[member].Sum(task => (long)mix.Energies[task] * workforce.EnergyFactors[workers[member]]);
        }

        if (Timetable.Of(instance.Graph, queues, mix.Models, mix.DurationScale,
            (member, task, model) => (long)mix.Times[task][model] * workforce.TimeFactors[workers[member]]) is not Timetable timetable)
        {
            faults.Add($"at station {number} the workers' orders put a task before its predecessor");
            return station;
        }

        foreach ((int model, long finish) in timetable.Finishes.Index().Where(model => model.Item > mix.CycleTime))
        {
            faults.Add($"station {number} finishes model {model + 1} at {mix.DurationScale.Format(finish)}, "
                + $"over the cycle time of {mix.Limit}");
        }

        return new Station
        {
            Workers = [.. workers.Select((worker, member) => new Workplace { Worker = worker + 1, Tasks = timetable.Tasks[member] })],
            Load = mix.DurationScale.ToUnits(timetable.Finishes.Max()),
        };
    }

    /// <summary>Returns the worker's index; for an unknown one the first, so that the other checks can go on.</summary>
    private int Hire(int? worker, int station)
    {
        if (worker is not int id || id < 1 || id > workforce.Count)
        {
            faults.Add($"station {station} needs workers numbered 1 to {workforce.Count}");
            return 0;
        }

        if (!hiredAt.TryAdd(id, station))
            faults.Add($"worker {id} is hired at station {hiredAt[id]} and again at station {station}");
        cost += workforce.HiringCosts[id - 1];
        return id - 1;
    }
}
