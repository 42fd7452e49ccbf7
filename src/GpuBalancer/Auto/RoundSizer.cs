using GpuBalancer.Search;

namespace GpuBalancer.Auto;

/// <summary>Sizes the rounds that the host plays. Their number of jobs suits its threads, and the jobs grow with its work so far.</summary>
/// <param name="budget">The run's.</param>
/// <param name="threads">The host's.</param>
/// <param name="batch">The number of jobs that the user has set, or 0.</param>
/// <param name="unit">The work that counts as one evaluation.</param>
/// <param name="visits">See <see cref="Schedule.Visits"/>.</param>
internal sealed class RoundSizer(Budget budget, int threads, int batch, long unit, int visits)
{
    public const int JobsPerThread = 6;

    private const int CountedBatch = 8;

    /// <summary>The work of the first jobs, in evaluations, and the most of any job, in steps.</summary>
    private const double LeastEvaluations = 8, MostWork = 4e8;

    /// <summary>While the work done so far doubles, there are about this many rounds besides the visits.</summary>
    private const double Rounds = 6;

    /// <summary>Jobs of up to this many times the usual work are allowed from the first round on.</summary>
    private const double ShortMultiple = 12;

    public int Jobs { get; } =
        batch > 0 ? batch : budget.IsCounted ? CountedBatch : Math.Clamp(JobsPerThread * threads, CountedBatch, Math.Max(threads, 256));

    public bool IsFixed => batch > 0;

    /// <summary>The host's work so far.</summary>
    public long Done { get; set; }

    /// <summary>The part of that which went into exact searches. Jobs do not grow with it.</summary>
    public long Proving { get; set; }

    /// <summary>The host's work in a second.</summary>
    public double Rate => Done / Math.Max(budget.Elapsed.TotalSeconds, 1e-6);

    /// <summary>The work of each job. A large front shares it among its members, and a round must not outlast the budget.</summary>
    public double WorkFor(int frontSize) =>
        Within(Math.Min((Done - Proving) / (Rounds * Jobs + visits * frontSize), budget.WorkLeft(Done, unit) / (2 * Jobs)));

    /// <summary>
    /// A multiple of a job's usual work. It is less where the round would be longer than all before it, or where the clock would cut it
    /// short, since it is then lost.
    /// </summary>
    public double Affordable(double work, double multiple)
    {
        double left = budget.IsCounted ? double.MaxValue : budget.WorkLeft(Done, 1) / (2 * Jobs);
        return Math.Min(multiple * work, Math.Max(work, Math.Min(left, Math.Max(ShortMultiple * work, (double)Done / Jobs))));
    }

    /// <summary>The nearest work that a job may have.</summary>
    public double Within(double work) => Math.Clamp(work, LeastEvaluations * unit, Math.Max(MostWork, LeastEvaluations * unit));
}
