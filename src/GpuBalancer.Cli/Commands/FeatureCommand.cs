using CommandLine;
using GpuBalancer.Formats;

namespace GpuBalancer.Cli.Commands;

/// <summary>The options that add the features of real lines, to an instance that is read or to one that is generated.</summary>
internal abstract class FeatureCommand
{
    [Option(FeatureOptions.LineShape, MetaValue = "SHAPE", HelpText = "straight, or u: a station may work on both legs of a U.")]
    public string? LineShape { get; set; }

    [Option(FeatureOptions.MaxParallel, MetaValue = "P", HelpText = "A station may have up to this many copies, which share its load.")]
    public int? MaxParallel { get; set; }

    [Option(FeatureOptions.ModelMix, MetaValue = "MIX",
        HelpText = "every: each model must keep the cycle time. average: their mean by demand must. By default every.")]
    public string? ModelMix { get; set; }

    [Option(FeatureOptions.ServiceLevel, MetaValue = "CHANCE",
        HelpText = "With variable times, the least chance that a station keeps the cycle time, such as 0.95.")]
    public string? ServiceLevel { get; set; }

    [Option(FeatureOptions.MaxMachines, MetaValue = "K", HelpText = "The most types of machine at one station.")]
    public int? MaxMachines { get; set; }

    [Option(FeatureOptions.Limit, MetaValue = "NAME=BOUND",
        HelpText = "The most that a station may have of an attribute, such as area=4. In a table it names a column. Repeat it for more.")]
    public IEnumerable<string> Limit { get; set; } = [];

    protected InstanceOptions WithFeatures(InstanceOptions options) => options with
    {
        LineShape = LineShape ?? options.LineShape,
        MaxParallel = MaxParallel ?? options.MaxParallel,
        ModelMix = ModelMix ?? options.ModelMix,
        ServiceLevel = Arguments.Number(ServiceLevel, "--service-level") ?? options.ServiceLevel,
        MaxMachines = MaxMachines ?? options.MaxMachines,
        AttributeBounds = Limit.Aggregate(options.AttributeBounds, (earlier, list) => FeatureOptions.Bounds(list, earlier)),
    };
}
