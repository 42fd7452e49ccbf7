using GpuBalancer.Auto;
using GpuBalancer.Checking;
using GpuBalancer.Search;

namespace GpuBalancer.Exact;

/// <summary>A short run of <c>auto</c>. With its solutions known, most solves only have to show that nothing better exists.</summary>
internal sealed class HeadStart(Settings settings)
{
    private readonly string hints = settings.Choice("hints", "all", "lines", "none");
    private readonly double seconds = settings.Number("hint-seconds", 2, 0.001, 1e6);

    public void Supply(Knowledge knowledge, Instance instance, ExactOptions options, CancellationToken cancellation)
    {
        if (hints == "none")
            return;

        TimeSpan time = TimeSpan.FromSeconds(Math.Clamp(options.Time?.TotalSeconds / 4 ?? seconds, 0.001, seconds));
        Result result;
        try
        {
            SolveOptions search =
                new() { Time = time, Seed = options.Seed, Threads = options.Threads, Device = "host", Settings = Leveller.TurnedOff };
            result = Solver.Solve(instance, search, null, cancellation);
        }
        catch (InfeasibleException)
        {
            // CP-SAT may yet find a solution, or prove that there is none.
            return;
        }

        foreach (Solution solution in result.Solutions)
            knowledge.Add(instance.Evaluate(solution.ReadStations()));
        if (hints == "lines")
            return;

        knowledge.IsComplete = result.Run.Proven;
        foreach ((int objective, long bound) in (result.ScaledBounds ?? []).Index())
            knowledge.AddEmpty(Box.Open(instance.Objectives.Count).Below(objective, bound));
    }
}
