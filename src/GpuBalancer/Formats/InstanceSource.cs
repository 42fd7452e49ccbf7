namespace GpuBalancer.Formats;

/// <summary>Where an instance came from, and what its reader had to say.</summary>
internal sealed record InstanceSource(string Name, IReadOnlyList<string> Warnings);
