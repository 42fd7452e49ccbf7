namespace GpuBalancer.Devices;

/// <summary>The usable devices of one kind, and the reason if there are none.</summary>
internal sealed record Findings(List<DeviceOffer> Offers, string WhyNone);
