namespace GpuBalancer.Kernels;

/// <summary>Where the beam search of a single-manned line keeps what, in its input row and its scratch.</summary>
internal struct BeamLayout
{
    // A partial solution's own words. Its use of each resource and its stations of each option follow.
    public const int SolutionScore = BeamSpace.SolutionOwn, SolutionCost = SolutionScore + 1;
    public const int SolutionWorkLeft = SolutionScore + 2, SolutionPlaces = SolutionScore + 3;

    /// <summary>A station of several copies takes as many levels of the search. This many of them are still to come.</summary>
    public const int SolutionPending = SolutionScore + 4;

    /// <summary>What each of those levels adds to the rank.</summary>
    public const int SolutionPendingRank = SolutionScore + 5, SolutionUsage = SolutionScore + 6;


    public const int ChildOption = BeamSpace.ChildOwn, ChildValue = ChildOption + 1, ChildLoad = ChildOption + 2;

    /// <summary>0 for a child that only waits for the next level.</summary>
    public const int ChildCopies = ChildOption + 3;


    public const int FrameLength = 8;

    public LineTables Line;
    public BeamSpace Space;

    /// <summary>Tables: [task] is its time and that of all its successors; [tasks + task], of all its predecessors.</summary>
    public int Tails;

    /// <summary>Tables, on a U-line with restrictions: by task, a list of the others that must share its station.</summary>
    public int Mates;

    // Input words: per option its charge, its yield and its most stations; per resource what is left; per node its price.
    // Under restrictions, per task its deadline.
    public int Charges, Yields, Quotas, Capacities, Prices, Deadlines, InputLength;

    // Scratch
    public int Gains, Frames, Sums, SumsLength, Lists, ScratchLength;

    /// <param name="line">Its arcs join the nodes. Under restrictions they are those of <see cref="ILoadRestrictions"/>.</param>
    /// <param name="nodes">The tasks. On a U-line they come twice: on the entry leg, and then with reversed arcs on the exit leg.</param>
    /// <param name="sumsLength">The words that a load's terms and limits keep.</param>
    /// <param name="hasDeadlines">Whether the line has restrictions.</param>
    /// <param name="maxWidth">Of the beam.</param>
    public static BeamLayout Of(LineTables line, int nodes, int sumsLength, bool hasDeadlines, int maxWidth)
    {
        BeamLayout at = new() { Line = line, SumsLength = sumsLength, Charges = BeamInput.Length };
        at.Yields = at.Charges + line.Options;
        at.Quotas = at.Yields + line.Options;
        at.Capacities = at.Quotas + line.Options;
        at.Prices = at.Capacities + line.Resources;
        at.Deadlines = at.Prices + nodes;
        at.InputLength = at.Deadlines + (hasDeadlines ? line.Tasks : 0);

        at.Space = BeamSpace.Of(nodes, line.Successors, line.Predecessors, maxWidth,
            solutionWords: 6 + line.Resources + line.Options, childWords: 4);
        at.Gains = at.Space.End;
        at.Frames = at.Gains + line.Options * line.Tasks;
        at.Sums = at.Frames + (line.Tasks + 1) * FrameLength;
        at.Lists = at.Sums + (line.Tasks + 1) * sumsLength;
        at.ScratchLength = at.Lists + 16 * nodes + 16;
        return at;
    }
}
