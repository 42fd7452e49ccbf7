using CommandLine;
using GpuBalancer.Experiments;
using GpuBalancer.Formats;

namespace GpuBalancer.Cli.Commands;

[Verb("irace-run", Hidden = true, HelpText = "One experiment, as irace's target runner calls it.")]
internal sealed class IraceRunCommand : ICommand
{
    [Value(0, Required = true)]
    public IEnumerable<string> Words { get; set; } = [];

    public string[] Examples => [];

    public int Run(Terminal terminal)
    {
        if (Words.ToArray() is not [string folder, _, _, string seedText, string instance, .. string[] settings]
            || !long.TryParse(seedText, out long seed))
        {
            throw new InputException(
                "the target runner takes a configuration's id, an instance's id, a seed, an instance and settings. Let irace call it.");
        }

        terminal.Print(Irace.Cost(folder, instance, seed, Arguments.Settings(settings)) is double cost
            ? ResultFormats.Number(cost)
            : "Inf");
        return ExitStatus.Done;
    }
}
