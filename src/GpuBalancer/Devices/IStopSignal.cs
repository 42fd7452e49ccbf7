namespace GpuBalancer.Devices;

/// <summary>Asked between the steps of a long kernel, from any thread.</summary>
internal interface IStopSignal
{
    bool IsRaised { get; }
}
