using System.Diagnostics;
using System.Formats.Tar;

namespace GpuBalancer.Benchmarks;

/// <summary>The precompiled tool of a commit or of the working tree, run as a user runs it: one process for each solve.</summary>
internal sealed class PublishedTool(string program)
{
    /// <summary>Older releases say "line".</summary>
    private static readonly string[] NoSolution = ["no feasible solution", "no feasible line"];

    private static readonly string Root = Run(AppContext.BaseDirectory, "git", "rev-parse", "--show-toplevel").Trim();

    public static PublishedTool OfWorkingTree() => Publish(Root, "working-tree");

    /// <summary>A commit never changes, so it is built once.</summary>
    public static PublishedTool Of(string commit)
    {
        string hash = Run(Root, "git", "rev-parse", "--verify", $"{commit}^{{commit}}").Trim();
        if (File.Exists(ProgramOf(hash)))
            return new PublishedTool(ProgramOf(hash));

        DirectoryInfo source = Directory.CreateTempSubdirectory("gpubalancer-");
        try
        {
            string archive = Path.Combine(source.FullName, "source.tar");
            Run(Root, "git", "archive", "--output", archive, hash);
            TarFile.ExtractToDirectory(archive, source.FullName, overwriteFiles: false);
            return Publish(source.FullName, hash);
        }
        finally
        {
            source.Delete(recursive: true);
        }
    }

    /// <summary>The front, which is empty if no solution was found, and the wall time of the whole process.</summary>
    public (List<double[]> Front, double Seconds) Solve(
        string instance, double seconds, int seed, string scratch, string? result = null)
    {
        string output = Path.Combine(scratch, "run.front");
        File.Delete(output);
        long start = Stopwatch.GetTimestamp();
        (int status, _, string error) = Start(scratch, program,
            ["solve", instance, "--time", $"{seconds}", "--seed", $"{seed}", "--device", "host", "--quiet", "--out", output,
                .. result is null ? [] : (string[])["--out", result]]);
        double elapsed = Stopwatch.GetElapsedTime(start).TotalSeconds;
        return status == 0 ? (Fronts.Read(output), elapsed)
            : NoSolution.Any(text => error.Contains(text, StringComparison.Ordinal)) ? ([], elapsed)
            : throw new InvalidOperationException($"{program} failed on {instance}: {error}");
    }

    /// <summary>The wall time of a process that solves with these arguments and no others.</summary>
    public double SecondsToSolve(string[] arguments, string scratch)
    {
        long start = Stopwatch.GetTimestamp();
        Run(scratch, program, ["solve", .. arguments]);
        return Stopwatch.GetElapsedTime(start).TotalSeconds;
    }

    /// <summary>The methods that such a process has to compile, because they were not precompiled.</summary>
    public string[] CompiledToSolve(string[] arguments, string scratch)
    {
        string list = Path.Combine(scratch, "compiled.txt");
        File.Delete(list);
        (int status, _, string error) = Start(scratch, program, ["solve", .. arguments],
            ("DOTNET_JitStdOutFile", list), ("DOTNET_JitDisasmSummary", "1"));

        // Tier 1 only replaces precompiled code that has turned out hot, and does so in the background.
        return status == 0
            ? [.. File.ReadLines(list).Where(line => !line.Contains("Tier1", StringComparison.Ordinal))]
            : throw new InvalidOperationException($"{program} failed: {error}");
    }

    private static string ProgramOf(string name) =>
        Path.Combine(Root, "artifacts", "releases", name, OperatingSystem.IsWindows() ? "gpubalancer.exe" : "gpubalancer");

    private static PublishedTool Publish(string source, string name)
    {
        Console.Error.WriteLine($"Building {name}");
        Run(source, "dotnet", "publish", "src/GpuBalancer.Cli", "--use-current-runtime", "-p:RunAnalyzers=false", "--disable-build-servers",
            "-o", Path.GetDirectoryName(ProgramOf(name))!);
        return new PublishedTool(ProgramOf(name));
    }

    private static string Run(string folder, string command, params string[] arguments)
    {
        (int status, string output, string error) = Start(folder, command, arguments);
        return status == 0
            ? output
            : throw new InvalidOperationException($"{command} {string.Join(' ', arguments)} failed: {output}{error}");
    }

    private static (int Status, string Output, string Error) Start(
        string folder, string command, string[] arguments, params (string Name, string Value)[] variables)
    {
        ProcessStartInfo start =
            new(command, arguments) { WorkingDirectory = folder, RedirectStandardOutput = true, RedirectStandardError = true };
        foreach ((string name, string value) in variables)
            start.Environment[name] = value;
        using Process process = Process.Start(start)!;
        Task<string> error = process.StandardError.ReadToEndAsync();
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return (process.ExitCode, output, error.Result);
    }
}
