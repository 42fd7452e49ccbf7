using CommandLine;
using GpuBalancer.Exact;

namespace GpuBalancer.Cli.Commands;

[Verb("exact", HelpText = "Prove the Pareto front of a small line with CP-SAT.")]
internal sealed class ExactCommand : InstanceCommand, ICommand, IResultOptions
{
    [Option("method", MetaValue = "M", Default = "augmecon", HelpText = "augmecon (the whole front), weighted or lp-metric.")]
    public string Method { get; set; } = "augmecon";

    [Option("time", MetaValue = "T", HelpText = "Stop after this wall time, and keep what was found. By default there is no limit.")]
    public string? Time { get; set; }

    [Option("threads", MetaValue = "N", HelpText = "By default one a core.")]
    public int? Threads { get; set; }

    [Option("seed", MetaValue = "N", Default = 1L, HelpText = "The seed of all random choices.")]
    public long Seed { get; set; } = 1;

    public IEnumerable<string> Out { get; set; } = [];

    public string? Report { get; set; }

    public bool All { get; set; }

    public string[] Examples =>
    [
        "exact data/robotic-11.alb --out front.json",
        "exact data/cobot-11.alb --method weighted --set steps=20 hints=none --time 1m",
    ];

    public int Run(Terminal terminal)
    {
        ExactOptions options =
            new() { Method = Method, Time = Arguments.Duration(Time), Threads = Threads, Seed = Seed, Settings = SearchSettings };
        Delivery delivery = new(terminal, this, Inputs);
        Instance instance = Load(terminal);
        CancellationToken stop = terminal.CatchSignals();
        delivery.Deliver(ProgressLine.Watch(terminal, Quiet, instance,
            progress => ExactSolver.Solve(instance, options with { Autosave = delivery.Autosave }, progress, stop)));
        return ExitStatus.Done;
    }
}
