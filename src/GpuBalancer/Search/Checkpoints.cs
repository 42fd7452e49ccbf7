using GpuBalancer.Pareto;

namespace GpuBalancer.Search;

/// <summary>The front of a run when it had spent part of its budget.</summary>
internal sealed record Snapshot(long Evaluations, double Seconds, double[][] Front)
{
    public static Snapshot Of(Result result) => new(result.Run.Evaluations, Math.Round(result.Run.Elapsed.TotalSeconds, 4),
        [.. result.Solutions.Select(solution => solution.Objectives.ToArray())]);
}

/// <summary>Reads several budgets off one run. The levels rise, and are in the unit of the run's own limit.</summary>
internal sealed class Checkpoints(Instance instance, SolveOptions limit, double[] levels)
{
    public List<Snapshot> Snapshots { get; } = [];

    /// <summary>A batch must end here, so that the snapshot does not depend on the device's width.</summary>
    public long NextEvaluation => limit.Evaluations is not null && Snapshots.Count < levels.Length
        ? (long)levels[Snapshots.Count]
        : long.MaxValue;

    /// <summary>Takes the snapshots that are due, but for the last level's, which is the result.</summary>
    public void Observe(Budget budget, Archive archive)
    {
        double seconds = budget.Elapsed.TotalSeconds;
        double spent = limit.Evaluations is not null ? budget.Evaluations
            : limit.Iterations is not null ? budget.Iterations
            : limit.Tau is not null ? seconds * 1000 / instance.TaskCount / instance.TaskCount
            : seconds;
        while (Snapshots.Count < levels.Length - 1 && budget.Evaluations > 0 && spent >= levels[Snapshots.Count])
        {
            Snapshots.Add(new Snapshot(budget.Evaluations, Math.Round(seconds, 4),
                [.. Enumerable.Range(0, archive.Count).Select(member => instance.ToUnits(archive.Points[member]))]));
        }
    }

    /// <summary>A run that ends early, by a proof, has its result at all the levels left.</summary>
    public void Finish(Result result) => Snapshots.AddRange(Enumerable.Repeat(Snapshot.Of(result), levels.Length - Snapshots.Count));
}
