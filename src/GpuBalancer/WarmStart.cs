using GpuBalancer.Lines;

namespace GpuBalancer;

/// <summary>The lines that a run starts from. Whatever the algorithm makes of them, its result is never worse.</summary>
internal sealed class WarmStart
{
    public WarmStart(Instance instance, IReadOnlyList<IReadOnlyList<Station>>? lines, Action<string> warn)
    {
        List<LineEvaluation> all = [.. lines?.Select(instance.Evaluate) ?? []];
        (Lines, Stations) = (all.FindAll(line => line.Faults.Count == 0), lines is [var today, ..] ? Station.NumbersByTask(today) : null);
        if (Stations is not null && !Stations.Keys.Any(instance.Graph.Indices.ContainsKey))
            throw new InputException($"the line to start from has none of the tasks of {instance.Name}. Give a plan of this instance.");
        if (all.Find(line => line.Faults.Count > 0) is LineEvaluation broken)
            warn($"a line to start from is not feasible here, so it serves only to tell which tasks moved: {broken.Faults[0]}.");
    }

    /// <summary>The feasible ones.</summary>
    public List<LineEvaluation> Lines { get; }

    /// <summary>Where the first line has each task; null without one.</summary>
    public Dictionary<string, int>? Stations { get; }

    /// <summary>The starting lines come first, so that of equal lines the one that moves nothing is kept.</summary>
    public List<Candidate> Before(IEnumerable<Candidate> found) => [.. Lines.ConvertAll(Candidate.Of), .. found];
}
