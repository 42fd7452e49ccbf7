using CommandLine;
using GpuBalancer.Experiments;
using GpuBalancer.Model;

namespace GpuBalancer.Cli.Commands;

[Verb("irace-run", Hidden = true, HelpText = "One experiment, as irace's target runner calls it.")]
internal sealed class IraceRunCommand : ICommand
{
    [Value(0, Required = true)]
    public IEnumerable<string> Words { get; set; } = [];

    public string[] Examples => [];

    public int Run(Terminal terminal)
    {
        if (Words.ToArray() is not [string folder, _, _, string seedText, .. { Length: > 0 } rest]
            || !long.TryParse(seedText, out long seed))
        {
            throw new InputException(
                "the target runner takes a configuration's id, an instance's id, a seed, an instance and settings. Let irace call it.");
        }

        // A scenario that names the instances' folder gets their paths split at each space. No setting has a slash.
        int pathWords = 1 + Math.Max(0, Array.FindLastIndex(rest, word => word.Contains('/', StringComparison.Ordinal)));
        terminal.Print(Irace.Cost(folder, string.Join(' ', rest[..pathWords]), seed, Arguments.Settings(rest[pathWords..])) is double cost
            ? Texts.Number(cost)
            : "Inf");
        return ExitStatus.Done;
    }
}
