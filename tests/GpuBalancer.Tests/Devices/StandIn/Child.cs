using System.Diagnostics;
using System.Runtime.InteropServices;

namespace GpuBalancer.Tests.Devices.StandIn;

/// <summary>A process that is never waited for without a limit, and never outlives its test.</summary>
internal sealed partial class Child : IDisposable
{
    private const int SigTerm = 15;

    private static readonly TimeSpan Limit = TimeSpan.FromMinutes(6);

    private readonly Process process;
    private readonly Task<string> output, error;

    public Child(ProcessStartInfo start)
    {
        (start.RedirectStandardOutput, start.RedirectStandardError) = (true, true);
        process = Process.Start(start)!;
        (output, error) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
    }

    /// <summary>Skips the test if the program, given by name or by full path, is absent.</summary>
    public static Outcome Run(string program, params string[] arguments)
    {
        string[] folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator);
        Repository.Need(folders.Any(folder => File.Exists(Path.Combine(folder, program))), $"the program {program}");
        using Child child = new(new ProcessStartInfo(program, arguments));
        return child.Finish();
    }

    public Outcome Finish()
    {
        Assert.True(process.WaitForExit(Limit) && Task.WaitAll([output, error], Limit), "The process did not end.");
        return new Outcome(process.ExitCode, output.Result, error.Result);
    }

    /// <summary>Sends SIGTERM as soon as a file exists. Unlike SIGINT, a script that starts the tests does not have it ignored.</summary>
    public Outcome TerminateAfter(string file)
    {
        Assert.True(SpinWait.SpinUntil(() => File.Exists(file) || process.HasExited, Limit), $"{file} did not appear.");
        if (!process.HasExited)
            Assert.Equal(0, Kill(process.Id, SigTerm));
        return Finish();
    }

    public void Dispose()
    {
        process.Kill();
        process.Dispose();
    }

    [LibraryImport("libc", EntryPoint = "kill")]
    private static partial int Kill(int process, int signal);
}
