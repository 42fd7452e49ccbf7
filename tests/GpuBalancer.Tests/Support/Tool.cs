using System.Diagnostics;
using GpuBalancer.Cli;

namespace GpuBalancer.Tests.Support;

internal sealed record Outcome(int Status, string Output, string Error)
{
    public string[] Lines => Output.Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
}

/// <summary>Runs the command line tool, and other programs.</summary>
internal static class Tool
{
    public static Outcome Run(params string[] arguments)
    {
        using StringWriter output = new(), error = new();
        int status = App.Run(arguments, new Terminal(output, error));
        return new Outcome(status, output.ToString(), error.ToString());
    }

    /// <summary>The tool as a process of its own.</summary>
    public static Process Start(params string[] arguments) => Spawn("dotnet", [typeof(App).Assembly.Location, .. arguments]);

    public static Outcome RunProgram(string program, params string[] arguments)
    {
        string[] folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator);
        Repository.Need(folders.Any(folder => File.Exists(Path.Combine(folder, program))), $"the program {program}");
        using Process process = Spawn(program, arguments);
        Task<string> error = process.StandardError.ReadToEndAsync();
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return new Outcome(process.ExitCode, output, error.Result);
    }

    private static Process Spawn(string program, string[] arguments) =>
        Process.Start(new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true })!;
}
