namespace GpuBalancer.Devices;

/// <summary>A device that this machine has, not yet opened.</summary>
internal sealed record DeviceOffer(string Name, string Description, Func<IDevice> Open);
