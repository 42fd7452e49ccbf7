using GpuBalancer.Devices;

namespace GpuBalancer.Search;

/// <summary>A problem as the population algorithms meet it. As a workload it maps genes to objectives, two words each.</summary>
internal interface IDecoder : IWorkload
{
    IEncoding Encoding { get; }

    /// <summary>The line that a feasible individual stands for.</summary>
    IReadOnlyList<Station> Decode(ReadOnlySpan<ushort> genes);
}
