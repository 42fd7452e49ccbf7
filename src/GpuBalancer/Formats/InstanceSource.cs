using GpuBalancer.Lines;

namespace GpuBalancer.Formats;

/// <summary>Where an instance came from, what its reader had to say, and what any problem's file may hold besides the problem.</summary>
internal sealed record InstanceSource(string Name, IReadOnlyList<string> Warnings, IReadOnlyList<string> Reading, Restrictions Restrictions,
    string?[]? Labels, string? TimeUnit);
