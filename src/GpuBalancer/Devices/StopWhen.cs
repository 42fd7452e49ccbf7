namespace GpuBalancer.Devices;

/// <summary>A condition as a stop signal.</summary>
internal sealed class StopWhen(Func<bool> condition) : IStopSignal
{
    public bool IsRaised => condition();
}
