using GpuBalancer.Auto;
using GpuBalancer.Formats;
using GpuBalancer.Model;

namespace GpuBalancer.Cli;

/// <summary>A result as a person reads it: the run, the front, and the knee solution's stations.</summary>
internal static class ResultView
{
    private const int MostListed = 150, Selected = 40;

    public static void Print(Terminal terminal, Result result)
    {
        (Instance instance, RunSummary run) = (result.Instance, result.Run);
        terminal.Print($"{instance.Name}: {instance.Problem} line, {instance.TaskCount} tasks{OptionsInForce(instance)}");
        terminal.Print($"{run.Algorithm} on {run.Device}, {Texts.Count(run.Threads, "thread")}, seed {run.Seed}: "
            + $"{run.Evaluations:N0} {(run.IsExact ? "solves" : "evaluations")} in {run.Elapsed.TotalSeconds:F2} s, "
            + $"stopped by {run.StoppedBy}");

        terminal.Print();
        bool isWhole = result.Solutions.Count <= MostListed;
        terminal.Print($"Pareto front of {Texts.Count(result.Solutions.Count, "solution")}"
            + $"{(isWhole ? "" : $", of which {Selected} are shown (--out saves them all)")}:");
        GapView gaps = new(result);
        List<string[]> front = [["solution", .. instance.Objectives.Select(Label), .. gaps.Headings(), "proven", ""]];
        foreach ((int index, Solution solution) in isWhole ? result.Solutions.Index() : FrontSelection.Of(result, Selected))
        {
            front.Add([$"{index + 1}", .. solution.Objectives.Select(Shown), .. gaps.Cells(solution),
                !run.IsExact ? "" : solution.Proven ? "yes" : "no", solution == result.Knee ? "knee" : ""]);
        }

        terminal.Print(front);
        if (result.Bounds is not null)
        {
            IEnumerable<string> bounds = result.Bounds.Select((bound, objective) =>
                $"{Label(instance.Objectives[objective])} {Shown(bound)} (gap {100 * result.Gaps![objective]:0.##}%)");
            terminal.Print($"Lower bounds: {string.Join(", ", bounds)}{(run.Proven ? ". Proven optimal." : "")}");
        }

        terminal.Print();
        terminal.Print($"Knee: {Describe(instance, result.Knee)}");
        if (gaps.OfKnee() is string distance)
            terminal.Print(distance);
        (StationsView stations, Figures figures) = (new(instance), result.Knee.Figures);
        stations.Print(terminal, result.Knee);
        terminal.Print($"Line efficiency {100 * figures.Efficiency:0.#}%, smoothness {figures.Smoothness:0.###}, "
            + $"bottleneck station {figures.Bottleneck}");
        if (SpareStations.Of(instance, result.Knee) is SpareStations spare)
            terminal.Print(Describe(spare, result.Knee.Stations.Sum(station => station.Copies), stations));
        if (result.Start is not null && result.MovedTasks(result.Knee) is var moves)
        {
            string listed = string.Join(", ", moves.Select(move => $"{move.Task} ({move.From} -> {move.To})"));
            terminal.Print($"{Texts.Count(moves.Count, "task")} moved{(moves.Count > 0 ? ": " : "")}{listed}");
        }
    }

    public static string Describe(Instance instance, Solution solution) =>
        string.Join(", ", instance.Objectives.Zip(solution.Objectives, KeyValuePair.Create)
            .Concat(solution.Measures).DistinctBy(figure => figure.Key).Select(figure => $"{Label(figure.Key)} {Shown(figure.Value)}"));

    /// <summary>The features that bear on the line, in the words of their options, whether the file or the user gave them.</summary>
    public static string OptionsInForce(Instance instance) =>
        string.Join(' ', FeatureSettings.Describe(FeatureSettings.InForce(instance))) is { Length: > 0 } options ? $", with {options}" : "";

    private static string Describe(SpareStations spare, int stations, StationsView view)
    {
        string empty = spare.Empty == 0 ? "" : $"{Texts.Count(spare.Empty, "station")} {(spare.Empty == 1 ? "stays" : "stay")} empty. ";
        string enough = spare.Sufficient == stations
            ? "Fixed tasks need them all"
            : $"{Texts.Count(spare.Sufficient, "station")} {(spare.Sufficient == 1 ? "suffices" : "suffice")} for this cycle time";
        IEnumerable<string> causes = spare.Bottlenecks.Select((bottleneck, model) =>
        {
            IReadOnlyList<AssignedTask> tasks = bottleneck.Place.Tasks;
            string cause = tasks.Count == 1
                ? $"Task {tasks[0].Task} sets"
                : $"Tasks {view.List(tasks)} at station {bottleneck.Place.Station} set";
            string owner = spare.Bottlenecks.Count > 1 ? $" of model {model + 1}" : "";
            return $"{cause} the cycle time{owner}, with a load of {Shown(bottleneck.Load)}.";
        });
        return $"{empty}{enough}. {string.Join(' ', causes)}";
    }

    /// <summary>A mean over models need not end. Files keep all its digits, and a very small value keeps them here too.</summary>
    public static string Shown(double value) =>
        Texts.Number(Math.Round(value, 6) == value || Math.Abs(value) < 0.01 ? value : Math.Round(value, 3));

    public static string Label(string objective) => objective.Replace('_', ' ');
}
