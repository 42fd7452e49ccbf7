using GpuBalancer.Formats;

namespace GpuBalancer.Cli;

/// <summary>Where a running search saves one output. An older file stays until the run is over, so its draft has another name.</summary>
internal sealed class Draft(string output)
{
    private bool isFailing;

    public string Output => output;

    public string Location { get; } = Path.Exists(output) ? Path.ChangeExtension(output, $".partial{Path.GetExtension(output)}") : output;

    public bool IsSaved { get; private set; }

    /// <summary>A failure is worth one warning, and never the search.</summary>
    public void Save(Result result, Action<string> warn)
    {
        try
        {
            OutputFile.Write(Location, stream => ResultFormats.WriterFor(output)(result, stream), model: output);
            (IsSaved, isFailing) = (true, false);
        }
        catch (Exception error)
        {
            if (!isFailing)
                warn($"the front so far was not saved: {error.Message}");
            isFailing = true;
        }
    }

    /// <summary>For when the output itself has been written.</summary>
    public void Discard(Action<string> warn)
    {
        try
        {
            if (IsSaved && Location != output)
                File.Delete(Location);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            warn($"{Location}: this draft cannot be removed ({error.Message.TrimEnd('.')}). It is no longer needed.");
        }
    }
}
