namespace GpuBalancer.Kernels;

/// <summary>What a straight line minimises besides cost.</summary>
internal enum Goal
{
    /// <summary>Type II: the station count is given.</summary>
    CycleTime,

    /// <summary>Type I: the cycle time is given.</summary>
    Stations,

    /// <summary>Neither is given: the front of the two.</summary>
    Both,
}
