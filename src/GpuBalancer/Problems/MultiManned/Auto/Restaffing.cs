using System.Runtime.CompilerServices;
using GpuBalancer.Devices;

namespace GpuBalancer.Problems.MultiManned.Auto;

/// <summary>Keeps who does what together, and gives each such job to the worker who is best for it at a price of energy.</summary>
internal sealed class Restaffing(MultiMannedInstance instance, Roster roster)
{
    private readonly Workforce workforce = instance.Workforce;
    private readonly StationCheck check = new(instance);

    /// <summary>Per worker, the job that it holds, or -1.</summary>
    private readonly int[] jobOf = new int[instance.Workforce.Count];
    private readonly List<Job> jobs = [];
    private readonly ushort[] genes = [.. roster.Genes];

    public long Work { get; private set; }

    /// <summary>
    /// Tries to improve a few jobs, or all, beginning at a share of their list. Returns the line before and after each change, since every
    /// one may be a point of the front. Call it once.
    /// </summary>
    public List<(long Cost, long Energy, ushort[] Genes)> Run(double price, int most, double start, IStopSignal stop)
    {
        ListJobs();
        List<(long Cost, long Energy, ushort[] Genes)> lines = [(roster.Cost, roster.Energy, roster.Genes)];
        for (int tried = 0, first = (int)(start * jobs.Count); tried < Math.Min(most, jobs.Count) && !stop.IsRaised; tried++)
        {
            (long cost, long energy) = Improve((first + tried) % jobs.Count, price);
            if (cost != 0 || energy != 0)
                lines.Add((lines[^1].Cost + cost, lines[^1].Energy + energy, [.. genes]));
        }

        return lines;
    }

    private void ListJobs()
    {
        Array.Fill(jobOf, -1);
        for (int station = 0; station < roster.StationCount; station++)
        {
            for (int position = roster.Starts[station]; position < roster.Starts[station + 1]; position++)
            {
                ref int job = ref jobOf[roster.Workers[position]];
                if (job < 0)
                {
                    job = jobs.Count;
                    jobs.Add(new Job(roster.Starts[station]..roster.Starts[station + 1]) { Worker = roster.Workers[position] });
                }

                jobs[job].Energy += instance.Mix.Energies[roster.Tasks[position]];
            }
        }
    }

    /// <summary>
    /// The best of all replacements by someone unhired and all exchanges with someone hired. Returns the change of both objectives.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (long Cost, long Energy) Improve(int index, double price)
    {
        (int[] speeds, int[] thrifts, int[] wages) = (workforce.TimeFactors, workforce.EnergyFactors, workforce.HiringCosts);
        (Job job, int holder) = (jobs[index], jobs[index].Worker);
        (int best, double gain, long cost, long energy, int tooSlow) = (-1, 0, 0, 0, int.MaxValue);
        for (int worker = 0; worker < jobOf.Length; worker++)
        {
            int other = jobOf[worker];
            long money = other < 0 ? wages[worker] - wages[holder] : 0;
            long spent = (job.Energy - (other < 0 ? 0 : jobs[other].Energy)) * (thrifts[worker] - thrifts[holder]);
            if (money + price * spent >= gain || speeds[worker] >= tooSlow)
                continue;
            Exchange(index, worker);
            bool fits = speeds[worker] <= speeds[holder] || Fits(job);
            bool bothFit = fits && (other < 0 || speeds[holder] <= speeds[worker] || Fits(jobs[other]));
            Exchange(index, holder);
            tooSlow = fits || other >= 0 ? tooSlow : speeds[worker];
            if (bothFit)
                (best, gain, cost, energy) = (worker, money + price * spent, money, spent);
        }

        Work += jobOf.Length;
        if (best >= 0)
            Exchange(index, best);
        return (cost, energy);
    }

    /// <summary>Gives a job to a worker, and that worker's job, if any, to its holder.</summary>
    private void Exchange(int index, int worker)
    {
        (int holder, int other) = (jobs[index].Worker, jobOf[worker]);
        Relabel(jobs[index].Positions);
        if (other >= 0 && !jobs[other].Positions.Equals(jobs[index].Positions))
            Relabel(jobs[other].Positions);
        if (other >= 0)
            jobs[other].Worker = holder;
        (jobs[index].Worker, jobOf[worker], jobOf[holder]) = (worker, index, other);

        void Relabel(Range positions)
        {
            foreach (ref ushort label in genes.AsSpan(instance.TaskCount)[positions])
                label = (ushort)(label == holder ? worker : label == worker ? holder : label);
        }
    }

    private bool Fits(Job job)
    {
        Work += 4L * instance.Mix.Models * (job.Positions.End.Value - job.Positions.Start.Value);
        return check.Fits(genes.AsSpan(job.Positions), genes.AsSpan(instance.TaskCount)[job.Positions]);
    }

    /// <summary>One worker's tasks. Positions are those of the whole station.</summary>
    private sealed record Job(Range Positions)
    {
        public int Worker { get; set; }

        public long Energy { get; set; }
    }
}
