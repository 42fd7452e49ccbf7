using GpuBalancer.Cli.Commands;
using GpuBalancer.Formats;

namespace GpuBalancer.Cli;

/// <summary>Hands a result to the user. Its paths are tried first, before any time is spent on a search.</summary>
internal sealed class Delivery
{
    private readonly Terminal terminal;
    private readonly IResultOptions options;

    public Delivery(Terminal terminal, IResultOptions options, params string[] inputs)
    {
        (this.terminal, this.options) = (terminal, options);
        foreach (string path in options.Out)
        {
            ResultFormats.WriterFor(path);
            OutputFile.RequireWritable(path, inputs);
        }
    }

    /// <summary>Files first, so that a closed pipe loses nothing; and the front is printed even if a file fails.</summary>
    public void Deliver(Result result)
    {
        try
        {
            foreach (string path in options.Out)
                result.Save(path);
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
