using CommandLine;
using GpuBalancer.Formats;

namespace GpuBalancer.Cli.Commands;

/// <summary>The options of every command that reads an instance.</summary>
internal abstract class InstanceCommand
{
    [Value(0, MetaName = "FILE", Required = true, HelpText = "The instance: a tagged or .IN2 file.")]
    public string File { get; set; } = "";

    [Option("problem", MetaValue = "P", HelpText = "simple, robotic, cobot, multi-manned, two-sided or disassembly. By default it is read from the file.")]
    public string? Problem { get; set; }

    [Option("stations", MetaValue = "M", HelpText = "Minimise the cycle time on this many stations.")]
    public int? Stations { get; set; }

    [Option("cycle-time", MetaValue = "C", HelpText = "Minimise the stations at this cycle time.")]
    public string? CycleTime { get; set; }

    [Option("set", MetaValue = "KEY=VALUE", HelpText = "Settings of the problem, algorithm and decoder. An unknown key lists the known ones.")]
    public IEnumerable<string> Set { get; set; } = [];

    [Option("quiet", HelpText = "No progress on standard error.")]
    public bool Quiet { get; set; }

    /// <summary>The parser drops surplus arguments in silence unless something collects them.</summary>
    [Value(9, Hidden = true)]
    public IEnumerable<string> Surplus { get; set; } = [];

    /// <summary>The settings that do not belong to the instance.</summary>
    protected Dictionary<string, string> SearchSettings
    {
        get
        {
            Dictionary<string, string> settings = Arguments.Settings(Set);
            InstanceSettings.Take(settings, new InstanceOptions());
            return settings;
        }
    }

    /// <summary><paramref name="fallback"/> gives what the command line does not. The station count and the cycle time go together.</summary>
    protected Instance Load(Terminal terminal, InstanceOptions? fallback = null)
    {
        Arguments.RejectSurplus(Surplus);
        InstanceOptions options = Stations is null && CycleTime is null && fallback is not null
            ? fallback
            : (fallback ?? new InstanceOptions()) with { Stations = Stations, CycleTime = Arguments.Number(CycleTime, "--cycle-time") };
        Instance instance = Instance.Load(File, InstanceSettings.Take(Arguments.Settings(Set), options with { Problem = Problem }));
        foreach (string warning in instance.Warnings)
            terminal.Warn(warning);
        return instance;
    }
}
