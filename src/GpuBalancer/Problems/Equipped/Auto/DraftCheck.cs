namespace GpuBalancer.Problems.Equipped.Auto;

/// <summary>A quick check of a line that came from a device, before the search builds on it.</summary>
internal static class DraftCheck
{
    /// <summary>Whether it has each task once, after its predecessors, and keeps the limits on equipment.</summary>
    public static bool Holds(EquippedLine line, Draft? draft)
    {
        bool[] placed = new bool[line.Layout.Tasks];
        foreach (ushort task in draft?.Order ?? [])
        {
            if (placed[task] || !Array.TrueForAll(line.Graph.Predecessors[task], predecessor => placed[predecessor]))
                return false;
            placed[task] = true;
        }

        return draft is not null && line.IsWithinLimits(draft.Equipment);
    }
}
