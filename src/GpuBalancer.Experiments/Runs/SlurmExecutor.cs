using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;
using GpuBalancer.Experiments.Plans;
using GpuBalancer.Formats;

namespace GpuBalancer.Experiments.Runs;

/// <summary>Makes runs as Slurm job arrays. The nodes must see the sweep's folder and this program at the same paths.</summary>
/// <param name="folder">The sweep.</param>
/// <param name="request">From the plan.</param>
/// <param name="tool">The words that start this program.</param>
/// <param name="finished">Told of each run whose file has appeared.</param>
/// <param name="tell">Told of each submission.</param>
/// <param name="cancellation">Cancels the jobs.</param>
internal sealed partial class SlurmExecutor(SweepFolder folder, SlurmRequest request, string[] tool, Action<int> finished,
    Action<string> tell, CancellationToken cancellation)
{
    /// <summary>Unless the plan says otherwise. Schedulers suffer under many short tasks.</summary>
    private const int UsualTasks = 500;

    private readonly string root = Path.GetFullPath(folder.Root);

    /// <summary>By this name, jobs that a killed command left behind are found again, and waited for instead of repeated.</summary>
    private string JobName => $"gpubalancer-{Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(root + folder.Id)))[..12]}";

    private string[] OurJobs => [$"--name={JobName}", $"--user={Environment.UserName}"];

    /// <summary>The runs of one task of an array.</summary>
    public static IEnumerable<int> RunsOf(string list, int task) =>
        File.ReadLines(list).ElementAt(task).Split(' ').Select(run => int.Parse(run, CultureInfo.InvariantCulture));

    public void Run(List<int> runs)
    {
        int limit = ArrayLimit().Match(Shell.Call("scontrol", "show", "config")) is { Success: true } match
            ? int.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture)
            : 1001;
        if (limit == 0)
        {
            throw new InputException(
                "this cluster does not allow job arrays (MaxArraySize is 0). Run the sweep inside one job, with --executor local.");
        }

        Await(runs);
        for (int round = 0; round <= request.Retries && runs.Count > 0 && !cancellation.IsCancellationRequested; round++)
        {
            foreach (int[][] tasks in runs.Chunk(request.RunsPerTask ?? (runs.Count + UsualTasks - 1) / UsualTasks).Chunk(limit))
                Submit(tasks);
            Await(runs);
        }
    }

    [GeneratedRegex(@"MaxArraySize\s*=\s*(\d+)")]
    private static partial Regex ArrayLimit();

    private void Submit(int[][] tasks)
    {
        string stem = Path.GetFullPath(folder.Place("slurm", $"{DateTime.UtcNow:yyyyMMdd-HHmmss}-{tasks[0][0]}"));
        OutputFile.Write($"{stem}.txt", tasks.Select(runs => string.Join(' ', runs)));
        Shell.WriteScript($"{stem}.sh", [.. tool, "sweep-task", root, $"{stem}.txt"], "\"$SLURM_ARRAY_TASK_ID\" ");

        // Slurm reads % in a log's path as a pattern, and has no way to write a backslash there.
        string log = stem.Contains('\\', StringComparison.Ordinal)
            ? "/dev/null"
            : $"{stem.Replace("%", "%%", StringComparison.Ordinal)}.%a.log";
        (string Name, string? Value)[] options =
        [
            ("job-name", JobName), ("array", $"0-{tasks.Length - 1}"), ("output", log), ("cpus-per-task", $"{folder.Conduct.Threads}"),
            ("threads-per-core", folder.Study.Budget.IsCounted ? null : "1"), ("partition", request.Partition), ("time", request.Time),
            ("gres", request.Gpus is null or "0" ? null : $"gpu:{request.Gpus}"),
        ];
        string job = Shell.Call("sbatch",
            ["--parsable", .. options.Where(option => option.Value is not null).Select(option => $"--{option.Name}={option.Value}"),
                .. request.Options, $"{stem}.sh"]);
        tell($"submitted job {job.Trim()}: {tasks.Sum(runs => runs.Length)} runs in {tasks.Length} tasks");
    }

    /// <summary>Returns when none of our jobs is left. Runs that have ended meanwhile leave the list.</summary>
    private void Await(List<int> runs)
    {
        for (double pause = 0.2; ; pause = Math.Min(1.3 * pause, 30))
        {
            bool isIdle = Shell.Call("squeue", ["--noheader", "--format=%i", .. OurJobs]).Trim().Length == 0;
            HashSet<int> ended = [.. runs.Where(folder.Has)];
            runs.RemoveAll(ended.Contains);
            foreach (int run in ended)
                finished(run);
            if (isIdle)
                return;
            if (cancellation.WaitHandle.WaitOne(TimeSpan.FromSeconds(pause)))
            {
                Shell.Call("scancel", OurJobs);
                return;
            }
        }
    }
}
