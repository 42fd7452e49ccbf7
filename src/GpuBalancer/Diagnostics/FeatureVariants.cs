using GpuBalancer.Model;

namespace GpuBalancer.Diagnostics;

/// <summary>Gives a generated line features of real lines, so that a device check launches the kernels that those need.</summary>
internal static class FeatureVariants
{
    public static IEnumerable<(string Name, Instance Line)> Of(Instance line)
    {
        if (line.Has(Features.SequenceSetups))
            yield return ("with every feature", WithEveryFeature(line));
        else if (!line.IsSingleMannedAssembly)
            yield return ("with limits", WithLimits(line).Build());
        if (line.Has(Features.TwoSided))
            yield return ("at a takt", AtTakt(line));
    }

    private static InstanceBuilder WithLimits(Instance line)
    {
        InstanceBuilder limited = line.ToBuilder();
        foreach (int task in new[] { 0, line.TaskCount - 1 })
            limited.Tasks[task] = limited.Tasks[task] with { Machine = limited.Tasks[task].Name };
        limited.Settings = limited.Settings with { MaxMachines = 1 };
        return limited;
    }

    private static Instance WithEveryFeature(Instance line)
    {
        InstanceBuilder rich = WithLimits(line);
        rich.Settings = rich.Settings with { LineShape = "u", MaxParallel = 2, Models = 2, ServiceLevel = 0.9m };
        rich.Change((task, index) => task with { Times = [.. task.Times, .. task.Times.Reverse()], Deviation = index % 7 });
        rich.BackwardSetupTime = (last, first) => (last[^1] + first[^1]) % 5;
        return rich.Build();
    }

    private static Instance AtTakt(Instance line)
    {
        InstanceBuilder atTakt = line.ToBuilder();
        decimal work = line.Tasks.Sum(task => task.Times.Max()), longest = line.Tasks.Max(task => task.Times.Max());
        atTakt.Settings = atTakt.Settings with { Stations = null, CycleTime = Math.Ceiling(longest + work / (2 * line.StationCount)) };
        return atTakt.Build();
    }
}
