using GpuBalancer.Cli.Commands;
using GpuBalancer.Formats;

namespace GpuBalancer.Cli;

/// <summary>Hands a result to the user. Its paths are tried first, before any time is spent on a search.</summary>
internal sealed class Delivery
{
    private readonly Terminal terminal;
    private readonly List<(string Path, bool IsStream, Action<Result> Save)> outputs = [];
    private readonly List<Draft> drafts = [];

    public Delivery(Terminal terminal, IResultOptions options, params string[] inputs)
    {
        this.terminal = terminal;
        foreach (string path in options.Out.Distinct())
        {
            ResultFormats.WriterFor(path);
            OutputFile.RequireWritable(path, inputs);
            outputs.Add((path, OutputPath.IsStream(path), result => result.Save(path)));
        }

        foreach ((string path, _, _) in outputs.Where(output => !output.IsStream))
        {
            Draft draft = new(path);
            IEnumerable<string> taken = inputs.Where(File.Exists).Concat(options.Out.Where(other => other != path));
            if (draft.Location == path || !(OutputPath.IsStream(draft.Location) || taken.Any(IsDraft)))
                drafts.Add(draft);

            bool IsDraft(string other) => OutputPath.AreSame(other, draft.Location);
        }

        if (options.Report is string page)
        {
            Reports.Report.RequireWritable(page, inputs);
            outputs.Add((page, OutputPath.IsStream(page), result => Reports.Report.Write(result, page)));
        }
    }

    public Search.Autosave? Autosave =>
        drafts.Count == 0 ? null : new(result => drafts.ForEach(draft => draft.Save(result, terminal.Warn)));

    /// <summary>Files come first, because a FIFO or a pipe may keep us waiting for its reader. No failure costs another output.</summary>
    public void Deliver(Result result)
    {
        OutputGroup group = new();
        foreach ((string path, _, Action<Result> save) in outputs.OrderBy(output => output.IsStream))
        {
            Draft? draft = drafts.Find(draft => draft.Output == path);
            if (group.Try(() => save(result)))
                draft?.Discard(terminal.Warn);
            else if (draft is { IsSaved: true })
                terminal.Warn($"{draft.Location} holds the front as it was last saved during the run.");
        }

        foreach (string warning in result.Run.Warnings)
            terminal.Warn(warning);
        ResultView.Print(terminal, result);
        terminal.Flush();
        group.ThrowIfAnyFailed();
    }
}
