using CommandLine;
using GpuBalancer.Formats;

namespace GpuBalancer.Cli.Commands;

[Verb("convert", HelpText = "Turn a table into a tagged file, or any instance into a table to edit.")]
internal sealed class ConvertCommand : InstanceCommand, ICommand
{
    [Value(1, MetaName = "TARGET", HelpText = "The file to write: .alb, .txt, .csv, .tsv or .xlsx.")]
    public string? Target { get; set; }

    [Option("out", MetaValue = "F", HelpText = "The same, as an option.")]
    public IEnumerable<string> Out { get; set; } = [];

    public string[] Examples =>
        ["convert data/cobot-11.alb --out template.xlsx", "convert data/bicycle.csv --stations 4 --out bicycle.alb"];

    public int Run(Terminal terminal)
    {
        if (Set.Any())
            throw new InputException("convert has no settings. Remove --set.");
        if (Out.Append(Target).OfType<string>().ToList() is not [string target])
            throw new InputException("convert writes one file. Name it with --out, such as --out line.xlsx.");
        OutputFile.RequireWritable(target, Inputs);
        Load(terminal).Save(target);
        return ExitStatus.Done;
    }
}
