using GpuBalancer.Model;
using GpuBalancer.Search;

namespace GpuBalancer.Auto;

/// <summary>
/// Lowers the peak loads of a small line with parallel stations at a given cycle time. The least peak may need the copies grouped into
/// other places, which no levelling chain changes.
/// </summary>
internal static class RegroupedPeaks
{
    /// <summary>The work of the programme that takes as long as a move of a chain.</summary>
    private const long WorkPerMove = 100;

    /// <summary>Replaces each solution whose objectives another has with a lower peak load.</summary>
    public static void Lower(Instance instance, List<Balance> solutions, LevellingLimit limit)
    {
        List<Balance> found = [];
        (long work, double reserve) = (limit.Moves * WorkPerMove ?? long.MaxValue, limit.SecondsLeft / 2);
        var programme = LabelProgramme.ForPeaks(instance, (int)solutions.Max(solution => solution.Objectives[0]));
        foreach (long slice in programme?.Run(found.Add) ?? [])
        {
            if ((work -= slice) < 0 || limit.IsRaised || (limit.Moves is null && limit.SecondsLeft < reserve))
                return;
        }

        for (int index = 0; index < solutions.Count; index++)
        {
            Balance own = solutions[index];
            if (found.Where(other => other.Objectives.SequenceEqual(own.Objectives)).MinBy(other => other.CycleTime) is Balance lowest
                && lowest.CycleTime < SingleMannedLine.Of(instance).Solution(own.Order, own.Ends, own.Equipment).CycleTime)
            {
                solutions[index] = lowest;
            }
        }
    }
}
