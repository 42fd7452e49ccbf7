using CommandLine;

namespace GpuBalancer.Cli.Commands;

[Verb("report", HelpText = "Write a result or a sweep as one web page that works offline.")]
internal sealed class ReportCommand : ICommand
{
    [Value(0, MetaName = "RESULT-OR-SWEEP", Required = true, HelpText = "A .json result, or a sweep's folder.")]
    public string Source { get; set; } = "";

    [Option("out", MetaValue = "X.html", HelpText = "The page. By default it is beside the source, with its name.")]
    public IEnumerable<string> Out { get; set; } = [];

    [Value(1, Hidden = true)]
    public IEnumerable<string> Surplus { get; set; } = [];

    public string[] Examples => ["report front.json --out front.html"];

    public int Run(Terminal terminal)
    {
        Arguments.RejectSurplus(Surplus.Concat(Out.Skip(1)));
        string path = Out.FirstOrDefault(Path.ChangeExtension(Path.TrimEndingDirectorySeparator(Source), ".html"));
        Reports.Report.Write(Source, path);
        terminal.Print($"Open {path} in a browser.");
        return ExitStatus.Done;
    }
}
