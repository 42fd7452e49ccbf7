using CommandLine;

namespace GpuBalancer.Cli.Commands;

/// <summary>The options of every command that runs kernels on an instance.</summary>
internal abstract class DeviceCommand : InstanceCommand
{
    [Option("device", MetaValue = "D", Default = "auto",
        HelpText = "auto, host, cuda[:N], opencl[:N] or ilgpu-cpu. Several cards share a run if commas join them.")]
    public string Device { get; set; } = "auto";

    [Option("threads", MetaValue = "N", HelpText = "Host threads. By default one a core.")]
    public int? Threads { get; set; }

    [Option("seed", MetaValue = "N", Default = 1L, HelpText = "The seed of all random choices.")]
    public long Seed { get; set; } = 1;

    protected SolveOptions Options => new() { Device = Device, Threads = Threads, Seed = Seed, Settings = SearchSettings };
}
