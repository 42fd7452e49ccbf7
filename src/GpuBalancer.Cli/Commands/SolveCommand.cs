using CommandLine;
using GpuBalancer.Formats;

namespace GpuBalancer.Cli.Commands;

[Verb("solve", HelpText = "Search for the Pareto front, and print it with the knee solution's stations.")]
internal sealed class SolveCommand : DeviceCommand, ICommand, IResultOptions
{
    [Option("algorithm", MetaValue = "NAME", Default = "auto",
        HelpText = "auto, nsga2, msa, omabc, imabc, mmbo, mocea, ejaya, hpgwo, mopso, spea2, imodba, modba, moabc or moga.")]
    public string Algorithm { get; set; } = "auto";

    [Option("time", MetaValue = "T", HelpText = "Stop after this wall time: 500ms, 5s, 2m. With no limit at all, 5s.")]
    public string? Time { get; set; }

    [Option("tau", MetaValue = "T", HelpText = "Stop after tasks x tasks x T milliseconds, as the papers do.")]
    public string? Tau { get; set; }

    [Option("evaluations", MetaValue = "N", HelpText = "Stop after this many evaluations. Such a run repeats exactly.")]
    public long? Evaluations { get; set; }

    [Option("iterations", MetaValue = "N", HelpText = "Stop after this many iterations. Such a run repeats exactly.")]
    public long? Iterations { get; set; }

    [Option("start", MetaValue = "RESULT", HelpText = "Rebalance from this result or plan: never end worse, and say which tasks moved.")]
    public string? Start { get; set; }

    public IEnumerable<string> Out { get; set; } = [];

    public string? Report { get; set; }

    public bool All { get; set; }

    public string[] Examples =>
    [
        "solve data/robotic-300.alb --time 2s --out front.json --report front.html",
        "solve data/bicycle.csv --stations 4 --start data/bicycle.csv --out plan.xlsx",
        "solve data/bicycle.csv --demand 200 --available-time 7.5h",
        "solve data/cobot-11.alb --algorithm mmbo --set variant=ommbo2 population=15 --evaluations 20000",
        "solve data/robotic-11.alb --cycle-time 250 --time 500ms",
        "solve data/two-sided-10.alb --set balance=vertical shares=0.25,0.75 --time 1s",
        "solve data/disassembly-camera.alb --algorithm imodba --set moves=none --iterations 100",
    ];

    public int Run(Terminal terminal) => Run(terminal, Solver.Solve);

    public int Run(Terminal terminal, Func<Instance, SolveOptions, IProgress<SolveProgress>?, CancellationToken, Result> solve)
    {
        SolveOptions options = Options with
        {
            Algorithm = Algorithm,
            Time = Arguments.Duration(Time),
            Tau = (double?)Arguments.Number(Tau, "--tau"),
            Evaluations = Evaluations,
            Iterations = Iterations,
        };
        Delivery delivery = new(terminal, this, Start is null ? Inputs : [.. Inputs, Start]);
        PlanFile? start = Start is null ? null : PlanFile.Read(Start);
        Instance instance = Load(terminal);
        options = options with
        {
            Autosave = delivery.Autosave,
            Start = start?.Plans(instance, terminal.Warn).Index().OrderBy(plan => plan.Index != start.Knee)
                .Select(plan => plan.Item.Stations).ToList(),
        };
        CancellationToken stop = terminal.CatchSignals();
        try
        {
            delivery.Deliver(ProgressLine.Watch(terminal, Quiet, instance, progress => solve(instance, options, progress, stop)));
        }
        catch (DeviceException failure) when (failure.PartialResult is not null)
        {
            try
            {
                delivery.Deliver(failure.PartialResult);
            }
            catch (InputException unwritten)
            {
                terminal.Fail(unwritten.Message);
            }

            throw;
        }

        return ExitStatus.Done;
    }
}
