using Google.OrTools.Sat;
using GpuBalancer.Devices;

namespace GpuBalancer.Exact.Models;

/// <summary>A CP-SAT model whose building can be stopped. A large one takes seconds, which count against the run's time.</summary>
internal sealed class SatModel(IStopSignal stop) : CpModel
{
    /// <summary>Every loop that can add many terms calls this, itself or through <see cref="SatExtensions"/>.</summary>
    public void ThrowIfStopped()
    {
        if (stop.IsRaised)
            throw new OperationCanceledException();
    }
}
