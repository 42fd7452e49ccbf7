using GpuBalancer.Pareto;

namespace GpuBalancer.Devices;

/// <summary>A decoder's runner that can drop individuals on the device, before they are copied back.</summary>
internal interface IScreeningRunner : IKernelRunner
{
    /// <summary>Hands over, in order, at least every feasible row that the screen's front does not cover.</summary>
    void Screen(ReadOnlySpan<ushort> inputs, IScreen screen);
}

/// <summary>A front, and the receiver of the rows that get past it.</summary>
internal interface IScreen
{
    /// <summary>Read again for each chunk, so it may improve meanwhile.</summary>
    Points Front { get; }

    void Accept(int row, ReadOnlySpan<long> objectives);
}
