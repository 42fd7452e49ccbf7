using GpuBalancer.Lines;
using GpuBalancer.Problems.Equipped;

namespace GpuBalancer.Problems.TwoSided;

/// <summary>A two-sided line's data, scaled.</summary>
internal sealed record SidedData
{
    /// <summary>Mated stations.</summary>
    public required int Stations { get; init; }

    /// <summary>Per task, the sides that it may take.</summary>
    public required int[] Directions { get; init; }

    /// <summary>[task][model][robot].</summary>
    public required int[][][] Times { get; init; }

    /// <summary>As <see cref="Times"/>; or null.</summary>
    public required int[][][]? Setups { get; init; }

    public required Scale TimeScale { get; init; }

    public required RobotCatalog Robots { get; init; }

    /// <summary>Whether the file names robots. If not, results name none.</summary>
    public required bool HasRobots { get; init; }

    /// <summary>Per robot its operating and its standby power; or null.</summary>
    public required int[][]? Powers { get; init; }

    public required Scale PowerScale { get; init; }

    /// <summary>Per model a whole weight; its share is that over their sum.</summary>
    public required int[] Shares { get; init; }

    /// <summary>"none", "vertical", "horizontal" or "both": the measures that are objectives.</summary>
    public required string Balance { get; init; }

    public int Models => Shares.Length;

    public double TypicalTime => Math.Max(1, Times.Average(task => task.Average(model => model.Average())));
}
