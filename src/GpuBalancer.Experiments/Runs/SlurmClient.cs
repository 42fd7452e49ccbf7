using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;

namespace GpuBalancer.Experiments.Runs;

/// <summary>Calls Slurm's programs about the jobs of one name, whatever the user's environment tells those programs to show.</summary>
/// <param name="jobName">Of all the jobs that it submits, counts and cancels.</param>
/// <param name="userOptions">The plan's own options for sbatch.</param>
internal sealed partial class SlurmClient(string jobName, string[] userOptions)
{
    private const int UsualArrayLimit = 1001;

    /// <summary>Jobs that sbatch sends to another cluster must be looked for there.</summary>
    private string? Clusters => userOptions.LastOrDefault(option => option.Split('=') is ["--clusters" or "--cluster", _])?.Split('=')[1]
        ?? Environment.GetEnvironmentVariable("SBATCH_CLUSTERS");

    private string[] OurJobs => string.IsNullOrEmpty(Clusters)
        ? [$"--name={jobName}", $"--user={Environment.UserName}"]
        : [$"--name={jobName}", $"--user={Environment.UserName}", $"--clusters={Clusters}"];

    /// <summary>The most tasks that an array may have.</summary>
    public static int ArrayLimit() => MaxArraySize().Match(Require("scontrol", ["show", "config"])) is { Success: true } match
        ? int.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture)
        : UsualArrayLimit;

    /// <summary>Returns the job's id. The plan's options override the given ones, but not the name by which the job is found.</summary>
    public string Submit(string script, IEnumerable<string> options) =>
        Require("sbatch", ["--parsable", .. options, .. userOptions, $"--job-name={jobName}", script]).Trim();

    /// <summary>Whether none of the jobs is left. If squeue fails, that is not known: the answer is false, with the cause.</summary>
    public bool IsIdle(out string? failure)
    {
        // Without --all a plain user sees no job on a hidden partition. A cluster's name is printed in spite of --noheader.
        (string output, failure) = Call("squeue", ["--all", "--noheader", "--format=%i", .. OurJobs]);
        return failure is null && !JobId().IsMatch(output);
    }

    public void Cancel() => Require("scancel", OurJobs);

    private static string Require(string program, string[] arguments)
    {
        (string output, string? failure) = Call(program, arguments);
        return failure is null
            ? output
            : throw new InputException($"{failure}. Check the plan's slurm section and the cluster; the same command then goes on.");
    }

    private static (string Output, string? Failure) Call(string program, string[] arguments)
    {
        ProcessStartInfo start = new(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true };
        foreach (string variable in start.Environment.Keys.Where(Misleads).ToList())
            start.Environment.Remove(variable);
        try
        {
            using Process process = Process.Start(start)!;
            Task<string> error = process.StandardError.ReadToEndAsync();
            string output = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            string cause = error.Result.Trim().ReplaceLineEndings("; ").TrimEnd('.');
            return (output, process.ExitCode == 0 ? null : $"{program} failed: {cause}");
        }
        catch (Win32Exception)
        {
            throw new InputException($"the program {program} is not on the PATH. Run this on a Slurm login node, or use --executor local.");
        }
    }

    /// <summary>These hide jobs, or keep sbatch from returning. Its other variables are a site's defaults, such as the account.</summary>
    private static bool Misleads(string variable) => variable == "SBATCH_WAIT" || variable.Split('_')[0] is "SQUEUE" or "SCANCEL";

    [GeneratedRegex(@"MaxArraySize\s*=\s*(\d+)")]
    private static partial Regex MaxArraySize();

    [GeneratedRegex(@"^\s*\d", RegexOptions.Multiline)]
    private static partial Regex JobId();
}
