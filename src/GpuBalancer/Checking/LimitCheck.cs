using GpuBalancer.Model;

namespace GpuBalancer.Checking;

/// <summary>Adds up the machines and the attributes of a station, and holds them against their limits.</summary>
internal static class LimitCheck
{
    /// <summary>Returns the station with its machines and its sums.</summary>
    public static Station Of(Instance line, Station station, int number, List<string> faults)
    {
        int[] tasks = [.. station.AllTasks.Select(task => line.Graph.Indices[task.Task])];
        string where = $"{AssignmentCheck.StationNoun(line)} {number}";
        string[] machines = [.. tasks.Select(task => line.Tasks[task].Machine).OfType<string>().Distinct()];
        if (machines.Length > line.Settings.MaxMachines)
        {
            faults.Add($"{where} needs {Texts.Count(machines.Length, "machine")} ({string.Join(", ", machines)}), "
                + $"over the limit of {line.Settings.MaxMachines}");
        }

        Dictionary<string, double> sums = [];
        foreach ((string name, int[] amounts, int? bound, Scale scale) in line.Limits.Attributes)
        {
            long sum = tasks.Sum(task => (long)amounts[task]);
            sums[name] = scale.ToUnits(sum);
            if (sum > bound)
                faults.Add($"{where} has {scale.Format(sum)} of {Texts.Quote(name)}, over the bound of {scale.Format(bound.Value)}");
        }

        return station with { Machines = machines, Attributes = sums.AsReadOnly() };
    }
}
