using GpuBalancer.Lines;

namespace GpuBalancer;

/// <summary>The lines that a run starts from. Whatever the algorithm makes of them, its result is never worse.</summary>
internal sealed class WarmStart
{
    public WarmStart(Instance instance, IReadOnlyList<IReadOnlyList<Station>>? lines, Action<string> warn)
    {
        List<LineEvaluation> all = [.. lines?.Select(instance.Evaluate) ?? []];
        Lines = all.FindAll(line => line.Faults.Count == 0).ConvertAll(line => InFastestModes(instance, line));
        Stations = lines is [var today, ..] ? Station.NumbersByTask(today) : null;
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
    public List<Candidate> Before(IEnumerable<Candidate> found) =>
        [.. Lines.ConvertAll(line => Candidate.Of(line) with { IsStart = true }), .. found];

    /// <summary>A plan may name a slower mode than its station has. The fastest moves no task, and is what every search assumes.</summary>
    private static LineEvaluation InFastestModes(Instance instance, LineEvaluation line) => instance.Evaluate(
        [.. line.Stations.Select(station => station with { Tasks = [.. station.Tasks.Select(task => task with { Mode = null })] })]);
}
