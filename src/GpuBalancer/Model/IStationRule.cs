namespace GpuBalancer;

/// <summary>
/// A rule of your own that every station must keep. <c>auto</c> and <see cref="Instance.Verify"/> honour it on the host; the published
/// algorithms and the exact methods refuse it. A fault names the rule by its class.
/// </summary>
public interface IStationRule
{
    /// <summary>
    /// 0 if the station keeps the rule. Otherwise a count that falls as the station comes closer to keeping it, which guides the search.
    /// It is called very often and from several threads, and must always give the same answer to the same question.
    /// </summary>
    /// <param name="station">Counted from 1.</param>
    /// <param name="tasks">All of its tasks, in the order of <see cref="Instance.Tasks"/>; none if it is empty.</param>
    int Violations(int station, IReadOnlyList<LineTask> tasks);
}
