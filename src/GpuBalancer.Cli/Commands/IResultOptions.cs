using CommandLine;

namespace GpuBalancer.Cli.Commands;

/// <summary>The options of every command that ends with a result.</summary>
internal interface IResultOptions
{
    [Option("out", MetaValue = "F", HelpText = "Save as .json, .csv, .xlsx or .front. May be given several times.")]
    IEnumerable<string> Out { get; set; }

    [Option("report", MetaValue = "F.html", HelpText = "Also write a web page to explore the Pareto front and its solutions.")]
    string? Report { get; set; }

    [Option("all", HelpText = "Print the whole front and every station. By default the output is cut to about one screen.")]
    bool All { get; set; }

    /// <summary>The instance.</summary>
    string File { get; }
}
