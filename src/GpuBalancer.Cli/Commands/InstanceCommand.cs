using CommandLine;

namespace GpuBalancer.Cli.Commands;

/// <summary>The options of every command that reads an instance.</summary>
internal abstract class InstanceCommand
{
    [Value(0, MetaName = "FILE", Required = true, HelpText = "The instance: a tagged or .IN2 file.")]
    public string File { get; set; } = "";

    [Option("problem", MetaValue = "P", HelpText = "simple, robotic, cobot or multi-manned. By default it is read from the file.")]
    public string? Problem { get; set; }

    [Option("stations", MetaValue = "M", HelpText = "Minimise the cycle time on this many stations.")]
    public int? Stations { get; set; }

    [Option("cycle-time", MetaValue = "C", HelpText = "Minimise the stations at this cycle time.")]
    public string? CycleTime { get; set; }

    [Option("quiet", HelpText = "No progress on standard error.")]
    public bool Quiet { get; set; }

    /// <summary>The parser drops surplus arguments in silence unless something collects them.</summary>
    [Value(9, Hidden = true)]
    public IEnumerable<string> Surplus { get; set; } = [];

    /// <summary><paramref name="fallback"/> gives the station count or cycle time if the command line gives neither.</summary>
    protected Instance Load(Terminal terminal, InstanceOptions? fallback = null)
    {
        Arguments.RejectSurplus(Surplus);
        InstanceOptions options = Stations is null && CycleTime is null && fallback is not null
            ? fallback
            : new InstanceOptions { Stations = Stations, CycleTime = Arguments.Number(CycleTime, "--cycle-time") };
        Instance instance = Instance.Load(File, options with { Problem = Problem });
        foreach (string warning in instance.Warnings)
            terminal.Warn(warning);
        return instance;
    }
}
