using GpuBalancer.Kernels.Beam;
using GpuBalancer.Search.Auto;

namespace GpuBalancer.Problems.MultiManned.Auto;

/// <summary>A beam search that is under way: what it rebuilds, and whom it may hire.</summary>
internal sealed record CrewJob(Roster Parent, Range Positions, int[] Shortlist, bool IsBackward)
{
    /// <summary>The parent with the new stations in place of the old; null if the beam did not place every task.</summary>
    public Roster? Assemble(MultiMannedInstance instance, ReadOnlySpan<int> output)
    {
        (ushort[] genes, int tasks, int start, int end) = ([.. Parent.Genes], Parent.Count, Positions.Start.Value, Positions.End.Value);
        if (output[BeamOutput.IsComplete] == 0
            || BeamLine.Read(output[BeamOutput.Cells..], genes.AsSpan(Positions), IsBackward) is not { LeftOver: 0 } built
            || built.Tags.Max() >= Shortlist.Length)
        {
            return null;
        }

        // Stations are told apart by a change of label, so they are numbered afresh.
        bool[] opens = new bool[tasks + 1];
        Parent.Starts.ForEach(position => opens[position] = position <= start || position >= end);
        for (int station = 0, placed = 0; station < built.Sizes.Count; placed += built.Sizes[station++])
            opens[IsBackward ? end - placed : start + placed] = true;
        for (int placed = 0; placed < built.Tags.Length; placed++)
            genes[tasks + (IsBackward ? end - 1 - placed : start + placed)] = (ushort)Shortlist[built.Tags[placed]];
        for (int position = 0, station = 0; position < tasks; position++)
            genes[2 * tasks + position] = (ushort)(station += opens[position] ? 1 : 0);
        return new Roster(instance, genes);
    }
}
