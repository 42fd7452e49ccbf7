namespace GpuBalancer.Kernels;

/// <summary>What one work item sees. The host keeps an item's values together; devices interleave them by item.</summary>
internal interface IKernelMemory
{
    /// <summary>Which of the work items that share one input row this is.</summary>
    int Lane { get; }

    /// <summary>The item's scratch.</summary>
    int this[int index] { get; set; }

    /// <summary>The position of the lowest set bit. Each kind of processor has its own fast way.</summary>
    static abstract int LowestBit(int bits);

    /// <summary>A word of the instance's tables, which all items share.</summary>
    int Table(int index);

    /// <summary>The tables from a byte on. The caller masks off what lies beyond its aligned value.</summary>
    int TableFromByte(int offset);

    /// <summary>A 16-bit value of the item's input row.</summary>
    int Input(int index);

    /// <summary>Two of them as one word, the low half first.</summary>
    int InputInt(int index);

    /// <summary>Copies within the scratch. The ranges do not overlap.</summary>
    void Copy(int source, int target, int length);

    void Output(int index, int value);
}
