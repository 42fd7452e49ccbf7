using GpuBalancer.Checking;
using GpuBalancer.Model;

namespace GpuBalancer;

/// <summary>The solutions that a run starts from. Whatever the algorithm makes of them, its result is never worse.</summary>
internal sealed class WarmStart
{
    public WarmStart(Instance instance, IReadOnlyList<IReadOnlyList<Station>>? plans, Action<string> warn)
    {
        // A plan may name a slower mode than its station has, or an idle worker. A balance has neither, so it is scored again.
        List<Evaluation> all = [.. plans?.Select(plan => instance.Evaluate(plan)) ?? []];
        Solutions = [.. all.Where(plan => plan.Faults.Count == 0).Select(plan => instance.Score(plan.Stations.ToBalance(instance)))];
        Stations = plans is [var today, ..] ? Station.NumbersByTask(today) : null;
        if (Stations is not null && !Stations.Keys.Any(instance.Graph.Indices.ContainsKey))
            throw new InputException($"the plan to start from has none of the tasks of {instance.Name}. Give a plan of this instance.");
        if (all.Find(plan => plan.Faults.Count > 0) is Evaluation broken)
            warn($"a plan to start from is not feasible here, so it serves only to tell which tasks moved: {broken.Faults[0]}.");
    }

    /// <summary>The feasible ones.</summary>
    public List<Balance> Solutions { get; }

    /// <summary>Where the first plan has each task; null without one.</summary>
    public Dictionary<string, int>? Stations { get; }
}
