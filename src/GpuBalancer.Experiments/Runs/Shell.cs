using GpuBalancer.Formats;

namespace GpuBalancer.Experiments.Runs;

/// <summary>The scripts through which Slurm and irace start this program.</summary>
internal static class Shell
{
    /// <summary>A script that runs these words, each as it is, followed by the script's own arguments.</summary>
    public static void WriteScript(string path, IEnumerable<string> words, string more = "")
    {
        OutputFile.Write(path,
            "#!/bin/sh\nexec "
            + $"{string.Join(' ', words.Select(word => $"'{word.Replace("'", "'\\''", StringComparison.Ordinal)}'"))} {more}\"$@\"\n");
        if (!OperatingSystem.IsWindows())
            File.SetUnixFileMode(path, File.GetUnixFileMode(path) | UnixFileMode.UserExecute);
    }
}
