using GpuBalancer.Model;

namespace GpuBalancer.Tests.Problems;

/// <summary>The multi-manned decoder's plain twin: the paper's Algorithm 1, step by step. The benchmarks time it too.</summary>
internal sealed class PlainCrewDecoder(Instance instance)
{
    private readonly Workforce workforce = instance.Workforce;

    /// <summary>Scaled cost and energy, or null if the workers run out.</summary>
    public long[]? Evaluate(ushort[] genes)
    {
        List<int> unhired = [.. Enumerable.Range(0, workforce.Count).OrderByDescending(worker => genes[instance.TaskCount + worker])];
        bool[] assigned = new bool[instance.TaskCount];
        long cost = 0, energy = 0;
        while (assigned.Contains(false))
        {
            List<Configuration> configurations = [];
            for (int size = 1; size <= Math.Min(instance.Workplaces, unhired.Count); size++)
                configurations.Add(Fill(genes, assigned, unhired[..size]));
            configurations.RemoveAll(configuration => configuration.Tasks.Count == 0);
            Configuration? best = configurations.MinBy(one => configurations.Sum(other => other.Beats(one)))
                ?? unhired.Select(worker => Fill(genes, assigned, [worker])).FirstOrDefault(configuration => configuration.Tasks.Count > 0);
            if (best is null)
                return null;
            best.Tasks.ForEach(task => assigned[task] = true);
            unhired.RemoveAll(best.Hired.Contains);
            (cost, energy) = (cost + best.Cost, energy + best.Energy);
        }

        return [cost, energy];
    }

    private Configuration Fill(ushort[] priorities, bool[] before, List<int> crew)
    {
        Configuration station = new() { Cost = workforce.StationCost };
        bool[] assigned = [.. before];
        long[,] finished = new long[instance.TaskCount, instance.Models], free = new long[crew.Count, instance.Models];
        while (NextTask(priorities, assigned) is >= 0 and int task)
        {
            List<(long Finish, long Idle, long Energy, int Cost, int Worker, int Member)> candidates = [];
            for (int member = 0; member < crew.Count; member++)
            {
                (long finish, long idle, bool fits, int worker) = (0, 0, true, crew[member]);
                for (int model = 0; model < instance.Models; model++)
                {
                    long start = Start(task, member, model), end = start + Duration(task, worker, model);
                    (finish, idle, fits) = (finish + end, idle + start - free[member, model], fits && end <= instance.MaxLoad);
                }

                if (fits)
                {
                    candidates.Add((finish, idle, (long)workforce.Energies[task] * workforce.EnergyFactors[worker],
                        workforce.HiringCosts[worker], worker, member));
                }
            }

            if (candidates.Count == 0)
                break;
            (_, _, long energy, int cost, int chosen, int index) = candidates.Min();
            for (int model = 0; model < instance.Models; model++)
            {
                finished[task, model] = free[index, model] = Start(task, index, model) + Duration(task, chosen, model);
                station.Busy += Duration(task, chosen, model);
            }

            (station.Energy, station.Cost, assigned[task]) =
                (station.Energy + energy, station.Cost + (station.Hired.Add(chosen) ? cost : 0), true);
            station.Tasks.Add(task);
        }

        return station;

        long Start(int task, int member, int model)
        {
            long start = free[member, model];
            foreach (int predecessor in instance.Graph.Predecessors[task])
                start = Math.Max(start, finished[predecessor, model]);
            return start;
        }
    }

    private long Duration(int task, int worker, int model) => (long)instance.Times[task][model][0] * workforce.TimeFactors[worker];

    private int NextTask(ushort[] priorities, bool[] assigned)
    {
        int best = -1;
        for (int task = 0; task < assigned.Length; task++)
        {
            bool isReady = !assigned[task] && (best < 0 || priorities[task] > priorities[best]);
            foreach (int predecessor in isReady ? instance.Graph.Predecessors[task] : [])
                isReady &= assigned[predecessor];
            best = isReady ? task : best;
        }

        return best;
    }

    private sealed class Configuration
    {
        public List<int> Tasks { get; } = [];

        public HashSet<int> Hired { get; } = [];

        public long Cost { get; set; }

        public long Energy { get; set; }

        public long Busy { get; set; }

        /// <summary>In how many of line efficiency, cost per task and energy per task it is better.</summary>
        public int Beats(Configuration other) => (Busy * other.Hired.Count > other.Busy * Hired.Count ? 1 : 0)
            + (Cost * other.Tasks.Count < other.Cost * Tasks.Count ? 1 : 0)
            + (Energy * other.Tasks.Count < other.Energy * Tasks.Count ? 1 : 0);
    }
}
