using CommandLine;
using GpuBalancer.Experiments.Runs;

namespace GpuBalancer.Cli.Commands;

[Verb("sweep-task", Hidden = true, HelpText = "One task of a job array, as the sweep's job script calls it.")]
internal sealed class SweepTaskCommand : ICommand
{
    [Value(0, Required = true)]
    public string Folder { get; set; } = "";

    [Value(1, Required = true)]
    public string List { get; set; } = "";

    [Value(2, Required = true)]
    public int Task { get; set; }

    public string[] Examples => [];

    public int Run(Terminal terminal)
    {
        SweepFolder folder = SweepFolder.Open(Folder);

        // A task that Slurm has requeued keeps what it had done.
        new LocalExecutor(folder, folder.Conduct.Threads, _ => { }, terminal.Warn, terminal.CatchSignals())
            .Run(SlurmExecutor.RunsOf(List, Task).Where(run => !folder.Has(run)));
        folder.Outputs.ThrowIfAnyFailed();
        return ExitStatus.Done;
    }
}
