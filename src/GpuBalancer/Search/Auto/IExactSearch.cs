using GpuBalancer.Devices;

namespace GpuBalancer.Search.Auto;

/// <summary>A search for the whole front that runs in slices between rounds, and gives up on a line that is too large for it.</summary>
internal interface IExactSearch
{
    /// <summary>The genes of every point of the front; null until it has finished, and empty if there is no line.</summary>
    IEnumerable<ushort[]>? Front { get; }

    /// <summary>Works for about this long or until it is stopped, and returns the work done.</summary>
    long Advance(long work, IStopSignal? stop = null);
}
