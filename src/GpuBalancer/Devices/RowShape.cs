namespace GpuBalancer.Devices;

/// <summary>The lengths of one work item's input (16-bit values) and output (32-bit values).</summary>
internal readonly record struct RowShape(int Input, int Output);
