using System.Runtime.CompilerServices;

namespace GpuBalancer.Kernels.Equipped.Beam;

/// <summary>Where a beam search keeps what, in its input row and its scratch.</summary>
internal struct BeamLayout
{
    // The scratch's first words. Cursor counts through a station's parents, its cull, and then its children.
    public const int Level = 0, Cursor = 1, Parents = 2, Children = 3, Threshold = 4, Work = 5, IsExhaustive = 6, IsComplete = 7, Budget = 8,
        Present = 9, HashMask = 10, HeaderLength = 11;

    // A partial line. Its use of each resource, its stations of each option, and its cells follow.
    public const int LineScore = 0, LineHash = 1, LineCost = 3, LinePlaced = 4, LineWorkLeft = 5, LineUsage = 6;

    // A child: a partial line's index and one more station, whose tasks follow.
    public const int ChildRank = 0, ChildHash = 1, ChildParent = 3, ChildOption = 4, ChildWorth = 5, ChildLoad = 6, ChildCount = 7, ChildTasks = 8;

    public const int FrameLength = 8;

    public LineTables Line;

    /// <summary>Tables: [task] is its time and that of all its successors; [tasks + task], of all its predecessors.</summary>
    public int Tails;

    // Input words: per option its charge, its yield and its most stations; per resource what is left; per task its worth.
    public int Charges, Yields, Quotas, Capacities, Worths, InputLength;

    // Scratch
    public int Gains, Worth, Ready, Frames, Lists, ListsEnd, Order, Hashes, Lines, LineCells, LineLength, Pool, ChildLength, MaxWidth, ScratchLength;

    public static BeamLayout Of(LineTables line, int tails, int maxWidth)
    {
        BeamLayout at = new() { Line = line, Tails = tails, MaxWidth = maxWidth, Charges = BeamInput.Length, Gains = HeaderLength };
        at.Yields = at.Charges + line.Options;
        at.Quotas = at.Yields + line.Options;
        at.Capacities = at.Quotas + line.Options;
        at.Worths = at.Capacities + line.Resources;
        at.InputLength = at.Worths + line.Tasks;

        at.Worth = at.Gains + line.Options * line.Tasks;
        at.Ready = at.Worth + line.Tasks;
        at.Frames = at.Ready + line.Tasks + 1;
        at.Lists = at.Frames + (line.Tasks + 1) * FrameLength;
        at.Order = at.ListsEnd = at.Lists + 16 * line.Tasks + 16;
        at.Hashes = at.Order + 2 * maxWidth;
        at.Lines = at.Hashes + 8 * maxWidth;
        at.LineCells = LineUsage + line.Resources + line.Options;
        at.LineLength = at.LineCells + line.Tasks;
        at.Pool = at.Lines + 2 * maxWidth * at.LineLength;
        at.ChildLength = ChildTasks + line.Tasks;
        at.ScratchLength = at.Pool + 2 * maxWidth * at.ChildLength;
        return at;
    }

    /// <summary>The partial lines of even and odd stations take turns.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly int LineAt(int level, int index) => Lines + (2 * index + (level & 1)) * LineLength;

    /// <summary>The arcs that lead on in the direction of building.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly int Onward<TMemory>(TMemory memory) where TMemory : struct, IKernelMemory =>
        memory.Word(BeamInput.Backward) != 0 ? Line.Predecessors : Line.Successors;
}
