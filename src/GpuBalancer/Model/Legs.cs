namespace GpuBalancer.Model;

/// <summary>The two legs of a U-line. The product passes the stations on the entry leg, and in reverse on the exit leg.</summary>
internal static class Legs
{
    public const int Entry = 0, Exit = 1;

    /// <summary>A beam search has a node for each task on each leg, and numbers them in 15 bits.</summary>
    public const int MaxTasks = 16_000;

    /// <summary>As files have them.</summary>
    public static readonly string[] Names = ["entry", "exit"];

    /// <summary>How far along the product's way a leg of a station lies, counted from 0.</summary>
    public static int Along(int station, int leg, int stations) => leg == Entry ? station : 2 * stations - 1 - station;
}
