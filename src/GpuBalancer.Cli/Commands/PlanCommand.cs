using CommandLine;

namespace GpuBalancer.Cli.Commands;

/// <summary>The options of every command that turns a plan into a folder.</summary>
internal abstract class PlanCommand
{
    [Value(0, MetaName = "PLAN", Required = true, HelpText = "The plan, a YAML file.")]
    public string Plan { get; set; } = "";

    [Option("out", MetaValue = "DIR", HelpText = "The folder to write. By default it is named after the plan, in the current folder.")]
    public IEnumerable<string> Out { get; set; } = [];

    [Value(1, Hidden = true)]
    public IEnumerable<string> Surplus { get; set; } = [];

    protected string Folder(string suffix)
    {
        Arguments.RejectSurplus(Surplus.Concat(Out.Skip(1)));
        return Out.FirstOrDefault($"{Path.GetFileNameWithoutExtension(Plan)}.{suffix}");
    }
}
