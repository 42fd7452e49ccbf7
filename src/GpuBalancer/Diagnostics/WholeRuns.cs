using GpuBalancer.Devices;
using GpuBalancer.Pareto;

namespace GpuBalancer.Diagnostics;

/// <summary>One timed run: its work, its hypervolume against the best of all such runs, and what went wrong.</summary>
internal sealed record WholeRun(string Problem, string Devices, long Evaluations, double Quality, string Remark, bool HasFailed = false);

/// <summary>Timed runs of <c>auto</c> as users make them, on the host alone and with cards. They show what a card adds in all.</summary>
internal static class WholeRuns
{
    public static IEnumerable<WholeRun> Run(IReadOnlyList<DeviceOffer> cards, int tasks, TimeSpan time)
    {
        List<DeviceOffer[]> machines = [[], .. cards.Select(card => new[] { card })];
        if (cards.Count > 1)
            machines.Add([.. cards]);
        foreach (string problem in DeviceCheck.Problems)
        {
            Instance instance = DeviceCheck.Line(problem, tasks);
            List<(Result? Result, string Remark)> runs = machines.ConvertAll(machine => Solve(instance, machine, time));
            double[][] best = Fronts.NonDominated([.. runs.SelectMany(run => PointsOf(run.Result))]);
            foreach ((DeviceOffer[] machine, (Result? result, string remark)) in machines.Zip(runs))
            {
                yield return new WholeRun(problem, string.Join(" + ", machine.Select(card => card.Name).Prepend(HostDevice.DeviceName)),
                    result?.Run.Evaluations ?? 0, result is null ? 0 : Indicators.HypervolumeRatio(PointsOf(result), best), remark,
                    HasFailed: result is null);
            }
        }
    }

    private static double[][] PointsOf(Result? result) => [.. result?.Solutions.Select(solution => solution.Objectives.ToArray()) ?? []];

    private static (Result?, string) Solve(Instance instance, DeviceOffer[] cards, TimeSpan time)
    {
        try
        {
            Func<List<DeviceOffer>>? offers = cards.Length > 0 ? () => [.. cards] : null;
            Result result = Solver.Solve(instance, new SolveOptions { Time = time },
                warn => new Engine(Environment.ProcessorCount, offers, named: offers is not null, warn), null, default);
            return (result, result.Run.Proven ? "proven" : string.Join(' ', result.Run.Warnings));
        }
        catch (DeviceException failure)
        {
            return (null, failure.GetBaseException().Message);
        }
    }
}
