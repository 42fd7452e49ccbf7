using System.ComponentModel;
using System.Diagnostics;
using GpuBalancer.Formats;

namespace GpuBalancer.Experiments.Runs;

/// <summary>Scripts that we write, and programs that we call.</summary>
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

    /// <summary>Runs one of Slurm's programs without a shell, and returns its output.</summary>
    public static string Call(string program, params IEnumerable<string> arguments)
    {
        try
        {
            using Process process =
                Process.Start(new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true })!;
            Task<string> error = process.StandardError.ReadToEndAsync();
            string output = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            return process.ExitCode == 0
                ? output
                : throw new InputException($"{program} failed: {error.Result.Trim().ReplaceLineEndings("; ").TrimEnd('.')}. "
                    + "Check the plan's slurm section and the cluster; the same command then goes on.");
        }
        catch (Win32Exception)
        {
            throw new InputException($"the program {program} is not on the PATH. Run this on a Slurm login node, or use --executor local.");
        }
    }
}
