using GpuBalancer.Formats;

namespace GpuBalancer.Cli;

/// <summary>A result as a person reads it: the run, the front, and the knee solution's stations.</summary>
internal static class ResultView
{
    public static void Print(Terminal terminal, Result result)
    {
        (Instance instance, RunSummary run) = (result.Instance, result.Run);
        terminal.Print($"{instance.Name}: {instance.Problem} line, {instance.TaskCount} tasks");
        terminal.Print($"{run.Algorithm} on {run.Device}, {Count(run.Threads, "thread")}, seed {run.Seed}: "
            + $"{run.Evaluations:N0} evaluations in {run.Elapsed.TotalSeconds:F2} s, stopped by {run.StoppedBy}");

        terminal.Print();
        terminal.Print($"Front of {Count(result.Solutions.Count, "line")}:");
        List<string[]> front = [["line", .. instance.Objectives.Select(Label), ""]];
        foreach ((int index, Solution solution) in result.Solutions.Index())
            front.Add([$"{index + 1}", .. solution.Objectives.Select(Shown), solution == result.Knee ? "knee" : ""]);
        TextTable.Print(terminal, front);
        if (result.Bounds is not null)
        {
            IEnumerable<string> bounds = result.Bounds.Select((bound, objective) =>
                $"{Label(instance.Objectives[objective])} {Shown(bound)} (gap {100 * result.Gaps![objective]:0.##}%)");
            terminal.Print($"Lower bounds: {string.Join(", ", bounds)}{(run.Proven ? ". Proven optimal." : "")}");
        }

        terminal.Print();
        terminal.Print($"Knee: {Describe(instance, result.Knee.Objectives)}");
        List<string[]> stations = [["station", "worker", "robot", "load", "tasks"]];
        foreach ((int index, Station station) in result.Knee.Stations.Index())
            stations.AddRange(Rows(index + 1, station));
        TextTable.Print(terminal, stations);
        if (result.Knee.Stations.Any(station => station.Tasks.Any(task => task.Mode is "robot" or "together")))
            terminal.Print("  (r) by the cobot alone, (t) by worker and cobot together");
    }

    public static string Describe(Instance instance, IEnumerable<double> objectives) =>
        string.Join(", ", instance.Objectives.Zip(objectives, (name, value) => $"{Label(name)} {Shown(value)}"));

    public static string Count(int count, string noun) => $"{count} {noun}{(count == 1 ? "" : "s")}";

    private static IEnumerable<string[]> Rows(int number, Station station) => station.Workers.Count > 0
        ? station.Workers.Select(place => new[] { $"{number}", $"{place.Worker}", "", Shown(place.Tasks[^1].Finishes.Max()), List(place.Tasks) })
        : [[$"{number}", station.Worker switch { true => "yes", false => "no", null => "" }, $"{station.Robot}", Shown(station.Load), List(station.Tasks)]];

    private static string List(IReadOnlyList<AssignedTask> tasks) => tasks.Count == 0
        ? "none"
        : string.Join(' ', tasks.Select(task => task.Task + task.Mode switch { "robot" => "(r)", "together" => "(t)", _ => "" }));

    /// <summary>A mean over models need not end. Files keep all its digits.</summary>
    private static string Shown(double value) => ResultFormats.Number(Math.Round(value, 6) == value ? value : Math.Round(value, 3));

    private static string Label(string objective) => objective.Replace('_', ' ');
}
