using GpuBalancer.Kernels;

namespace GpuBalancer.Auto;

/// <summary>What a beam search built, in the order of building.</summary>
/// <param name="Sizes">Each station's number of tasks.</param>
/// <param name="Tags">Each placed task's tag.</param>
/// <param name="LeftOver">Tasks that it did not place.</param>
internal sealed record BeamResult(List<int> Sizes, ushort[] Tags, int LeftOver)
{
    /// <summary>Puts a segment's tasks into their new working order; those left over keep theirs, at the end that was built last.</summary>
    public static BeamResult Read(ReadOnlySpan<int> cells, Span<ushort> tasks, bool isBackward)
    {
        ushort[] old = [.. tasks];
        int placed = 0;
        foreach (ushort task in old)
            placed += cells[task] < 0 ? 1 : 0;
        int leftOver = isBackward ? 0 : placed;
        foreach (ushort task in old)
        {
            int position = ~cells[task] & BeamOutput.PositionMask;
            tasks[cells[task] >= 0 ? leftOver++ : isBackward ? tasks.Length - 1 - position : position] = task;
        }

        BeamResult built = new([], new ushort[placed], tasks.Length - placed);
        for (int position = 0; position < placed; position++)
        {
            int cell = ~cells[tasks[isBackward ? tasks.Length - 1 - position : position]];
            if (position == 0 || (cell & BeamOutput.OpensStation) != 0)
                built.Sizes.Add(0);
            built.Sizes[^1]++;
            built.Tags[position] = (ushort)((cell >> BeamOutput.TagShift) & BeamOutput.TagMask);
        }

        return built;
    }
}
