namespace GpuBalancer.Kernels;

/// <summary>Where the beam search of a single-manned line keeps what, in its input row and its scratch.</summary>
internal struct BeamLayout
{
    // A partial solution's own words. Its use of each resource and its stations of each option follow.
    public const int SolutionScore = BeamSpace.SolutionOwn, SolutionCost = SolutionScore + 1;
    public const int SolutionWorkLeft = SolutionScore + 2, SolutionUsage = SolutionScore + 3;

    public const int ChildOption = BeamSpace.ChildOwn, ChildValue = ChildOption + 1, ChildLoad = ChildOption + 2;

    public const int FrameLength = 8;

    public LineTables Line;
    public BeamSpace Space;

    /// <summary>Tables: [task] is its time and that of all its successors; [tasks + task], of all its predecessors.</summary>
    public int Tails;

    // Input words: per option its charge, its yield and its most stations; per resource what is left; per task its price.
    public int Charges, Yields, Quotas, Capacities, Prices, InputLength;

    // Scratch
    public int Gains, Frames, Lists, ScratchLength;

    /// <summary>Under restrictions, the line's arcs are those of <see cref="ILoadRestrictions"/>.</summary>
    public static BeamLayout Of(LineTables line, int tails, int maxWidth)
    {
        BeamLayout at = new() { Line = line, Tails = tails, Charges = BeamInput.Length };
        at.Yields = at.Charges + line.Options;
        at.Quotas = at.Yields + line.Options;
        at.Capacities = at.Quotas + line.Options;
        at.Prices = at.Capacities + line.Resources;
        at.InputLength = at.Prices + line.Tasks;

        at.Space = BeamSpace.Of(line.Tasks, line.Successors, line.Predecessors, maxWidth,
            solutionWords: 3 + line.Resources + line.Options, childWords: 3);
        at.Gains = at.Space.End;
        at.Frames = at.Gains + line.Options * line.Tasks;
        at.Lists = at.Frames + (line.Tasks + 1) * FrameLength;
        at.ScratchLength = at.Lists + 16 * line.Tasks + 16;
        return at;
    }
}
