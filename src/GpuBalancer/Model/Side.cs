namespace GpuBalancer;

/// <summary>The sides of a two-sided line.</summary>
[Flags]
public enum Side
{
    /// <summary>The left side.</summary>
    Left = 1,

    /// <summary>The right side.</summary>
    Right = 2,

    /// <summary>Whichever suits.</summary>
    Either = Left | Right,
}
