using Google.OrTools.Sat;
using GpuBalancer.Model;

namespace GpuBalancer.Exact.Models;

/// <summary>The limits on what the tasks of one station need together, besides time. They are the same on every layout.</summary>
internal static class StationLimitRules
{
    public static void KeepLimits(this SatModel sat, StationLimits limits, BoolVar?[] members)
    {
        foreach (TaskAttribute attribute in limits.Bounded)
            sat.Add(members.Weigh(task => attribute.Amounts[task]) <= attribute.Bound!.Value);
        if (limits.MaxMachines is int most && most < limits.Machines.Length)
            sat.LimitMachines(limits, members, most);
    }

    /// <summary>For each task and station.</summary>
    public static int Terms(StationLimits limits) => limits.Bounded.Length + (limits.MaxMachines is null ? 0 : 2);

    private static void LimitMachines(this SatModel sat, StationLimits limits, BoolVar?[] members, int most)
    {
        BoolVar[] isInstalled = sat.Choices(limits.Machines.Length);
        sat.Add(isInstalled.Count() <= most);
        foreach ((BoolVar? isHere, int machine) in members.Zip(limits.MachineOf))
        {
            if (isHere is not null && machine >= 0)
                sat.AddImplication(isHere, isInstalled[machine]);
        }
    }
}
