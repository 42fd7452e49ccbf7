using GpuBalancer.Experiments.Plans;
using GpuBalancer.Formats;

namespace GpuBalancer.Experiments.Runs;

/// <summary>How long runs will take.</summary>
internal static class Estimate
{
    /// <summary>What a run costs beside others. A counted run's time grows a little faster than its tasks.</summary>
    public static double Weight(Study study, int run)
    {
        Subject subject = study.Instances[study.Locate(run).Instance];
        return study.Budget.IsCounted ? Math.Pow(subject.Tasks, 1.2) : study.Budget.Seconds(subject);
    }

    /// <summary>On one core. Counted runs are scaled from a short try of each algorithm on the largest instance.</summary>
    public static double Seconds(SweepPlan plan, List<int> runs)
    {
        Study study = plan.Study;
        if (!study.Budget.IsCounted)
            return runs.Sum(run => Weight(study, run));

        (int index, Subject largest) = study.Instances.Index().MaxBy(subject => subject.Item.Tasks);
        Instance instance = InstanceFile.Read(largest.File, plan.Contents[index](), largest.Options());
        Dictionary<string, double> seconds =
            study.Configurations.DistinctBy(configuration => configuration.Rival).ToDictionary(rival => rival.Rival, rival =>
            {
                Probe(instance, rival, TimeSpan.FromSeconds(0.05), default);
                RunSummary? run = Probe(instance, rival, TimeSpan.FromSeconds(0.2), default);
                double share =
                    Math.Max(1, (study.Budget.Unit == "iterations" ? run?.Iterations : run?.Evaluations) ?? 1) / study.Budget.Levels[^1];
                return (run?.Elapsed.TotalSeconds ?? 0) / (run?.Proven == true ? Math.Max(share, 1) : share);
            });
        return runs.Sum(run => seconds[study.Configurations[study.Locate(run).Configuration].Rival] * Weight(study, run)) / Weight(
            study, index * study.RunsPerInstance);
    }

    public static RunSummary? Probe(Instance instance, Configuration configuration, TimeSpan time, CancellationToken cancellation)
    {
        try
        {
            SolveOptions options =
                new() { Algorithm = configuration.Algorithm, Settings = configuration.Settings, Time = time, Device = "host", Threads = 1 };
            return Solver.Solve(instance, options, null, cancellation).Run;
        }
        catch (InfeasibleException)
        {
            return null;
        }
    }
}
