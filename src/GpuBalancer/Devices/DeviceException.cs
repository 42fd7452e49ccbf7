namespace GpuBalancer;

/// <summary>A device that was asked for by name is missing, or has failed.</summary>
public sealed class DeviceException : Exception
{
    internal DeviceException(string message, Exception? cause = null) : base(message, cause)
    {
    }

    /// <summary>The front found before the failure, if there is one.</summary>
    public Result? PartialResult { get; internal set; }

    /// <summary>A run that should never have started has no result, whatever the host found meanwhile.</summary>
    internal bool IsMissing { get; init; }
}
