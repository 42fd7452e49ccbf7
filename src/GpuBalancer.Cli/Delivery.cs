using GpuBalancer.Cli.Commands;
using GpuBalancer.Formats;

namespace GpuBalancer.Cli;

/// <summary>Hands a result to the user. Its paths are tried first, before any time is spent on a search.</summary>
internal sealed class Delivery
{
    private readonly Terminal terminal;
    private readonly IResultOptions options;

    /// <summary>
    /// Where a running search saves each output. An older file stays until the run is over, so its stand-in has another name.
    /// </summary>
    private readonly List<string> drafts = [];
    private bool saved;

    public Delivery(Terminal terminal, IResultOptions options, params string[] inputs)
    {
        (this.terminal, this.options) = (terminal, options);
        if (options.Report is not null)
            Reports.Report.RequireWritable(options.Report, inputs);
        foreach (string path in options.Out)
        {
            ResultFormats.WriterFor(path);
            OutputFile.RequireWritable(path, inputs);
            string draft = File.Exists(path) ? Path.ChangeExtension(path, $".partial{Path.GetExtension(path)}") : path;
            drafts.AddRange(inputs.Any(input => Path.GetFullPath(input) == Path.GetFullPath(draft)) ? [] : [draft]);
        }
    }

    public Search.Autosave? Autosave => drafts.Count == 0 ? null : new(result =>
    {
        try
        {
            drafts.ForEach(result.Save);
            saved = true;
        }
        catch (InputException error)
        {
            terminal.Warn($"the front so far was not saved: {error.Message}");
        }
    });

    /// <summary>Files first, so that a closed pipe loses nothing; and the front is printed even if a file fails.</summary>
    public void Deliver(Result result)
    {
        try
        {
            foreach (string path in options.Out)
                result.Save(path);
            foreach (string draft in saved ? drafts.Except(options.Out) : [])
                File.Delete(draft);
            if (options.Report is not null)
                Reports.Report.Write(result, options.Report);
        }
        finally
        {
            foreach (string warning in result.Run.Warnings)
                terminal.Warn(warning);
            ResultView.Print(terminal, result);
            terminal.Flush();
        }
    }
}
