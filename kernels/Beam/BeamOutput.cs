namespace GpuBalancer.Kernels;

/// <summary>The words of a beam search's output row. One cell for each task follows them.</summary>
internal static class BeamOutput
{
    /// <summary>Elementary steps made.</summary>
    public const int Work = 0;

    /// <summary>1 if the cells hold every task. Otherwise they hold the best partial solution.</summary>
    public const int IsComplete = 1;

    /// <summary>1 if nothing was cut off for want of width or nodes. A strict search that finds no solution is then a proof.</summary>
    public const int IsExhaustive = 2;

    public const int Cells = 3;

    // A cell is the number of a task's unplaced predecessors or, once it is placed, the complement of these fields.
    // The tag says who does it: an option, or a worker.
    public const int PositionMask = (1 << 15) - 1, TagShift = 15, TagMask = (1 << 12) - 1, OpensStation = 1 << 27;

    /// <summary>The cell of an absent task: a count that never reaches zero.</summary>
    public const int Absent = 1 << 29;
}
