using CommandLine;
using GpuBalancer.Formats;
using GpuBalancer.Model;

namespace GpuBalancer.Cli.Commands;

[Verb("verify", HelpText = "Recompute a result or a hand-made plan, and name each broken constraint.")]
internal sealed class VerifyCommand : InstanceCommand, ICommand
{
    private const int MostListed = 20;

    [Value(1, MetaName = "RESULT", Required = true, HelpText = "A result file, or a plan as JSON, CSV or XLSX.")]
    public string Result { get; set; } = "";

    [Option("all", HelpText = "Print everything. By default a screen gets the first 20 solutions, and all that have faults.")]
    public bool All { get; set; }

    public string[] Examples => ["verify data/robotic-11.alb data/robotic-11.paper.json"];

    public int Run(Terminal terminal)
    {
        PlanFile file = PlanFile.Read(Result);
        Instance instance = LoadAsRecorded(terminal, file.Given);
        RejectSearchSettings("verify", instance);
        if (file.Sheets is not null)
            terminal.Tell($"{Result}: the plans are read from sheet {file.Sheets}");
        if (ResultView.OptionsInForce(instance) is { Length: > 0 } options)
            terminal.Tell($"{Result}: it is checked on {File}{options}");
        (List<Plan> plans, StationsView view, int failed) = (file.Plans(instance, terminal.Warn), new(instance), 0);

        // Scripts read the line of each solution, so only a screen is spared some.
        (int mostListed, int unlisted) = (All || !terminal.PrintsToScreen ? plans.Count : MostListed, 0);
        foreach ((int index, Plan plan) in plans.Index())
        {
            (Verdict verdict, string number) = (instance.Verify(plan.Stations), plan.Number.Length > 0 ? plan.Number : $"{index + 1}");
            List<string> faults = [.. verdict.Faults];
            if (verdict.Solution is Solution solution)
            {
                if (!plan.Claims(solution.Objectives))
                {
                    faults.Add($"the file claims {ResultFormats.Point(plan.Claimed!)}, "
                        + $"but the objectives are {ResultFormats.Point(solution.Objectives)}");
                }

                if (index < mostListed || faults.Count > 0)
                    terminal.Print($"solution {number}: {ResultView.Describe(instance, solution)}");
                else
                    unlisted++;
                if (plans.Count == 1 && view.HasFeatures)
                    PrintStations(terminal, view, solution);
            }

            faults.ForEach(fault => terminal.Print($"solution {number}: FAULT: {fault}"));
            failed += faults.Count > 0 ? 1 : 0;
        }

        if (unlisted > 0)
            terminal.Print($"… and {unlisted} more without faults. Add --all to list them.");
        foreach (string hint in MissingOptions(instance, [.. plans.SelectMany(plan => plan.Stations)]))
            terminal.Tell(hint);
        terminal.Print($"{Texts.Count(plans.Count, "solution")} checked, {failed} with faults");
        return failed == 0 ? ExitStatus.Done : ExitStatus.Failed;
    }

    /// <summary>A CSV file or a hand-made plan does not record the options that it was made for.</summary>
    private static IEnumerable<string> MissingOptions(Instance instance, List<Station> stations)
    {
        bool hasExitLeg = stations.Exists(station => station.AllTasks.Any(task => task.Leg == Legs.Names[Legs.Exit]));
        if (hasExitLeg && !instance.Has(Features.UShape) && instance.Type.Supports(Features.UShape))
            yield return "The plan has an exit leg. If the line is a U, add --line-shape u.";
        int copies = stations.Select(station => station.Copies).DefaultIfEmpty().Max();
        if (copies > 1 && instance.MaxCopies == 1 && instance.Type.Supports(Features.ParallelStations))
            yield return $"The plan has parallel stations. If the line may have them, add --max-parallel {copies}.";
    }

    private void PrintStations(Terminal terminal, StationsView view, Solution solution)
    {
        if (All || !terminal.PrintsToScreen)
        {
            view.Print(terminal, solution);
            return;
        }

        var room = TextRoom.Screen(keptLines: 3);
        terminal.Print(new FittedStations(view, solution, room).Lines(room.Height, fillsHeight: true));
        if (room.IsCut)
            terminal.Print("This is an excerpt. Add --all to print every station in full.");
    }

    /// <summary>A plan for another problem than the instance can be is still judged, so that its faults are named.</summary>
    private Instance LoadAsRecorded(Terminal terminal, InstanceOptions recorded)
    {
        try
        {
            return Load(terminal, recorded);
        }
        catch (InputException) when (Problem is null && recorded.Problem is not null)
        {
            Instance instance = Load(terminal, recorded with { Problem = null });
            terminal.Warn($"{Result} is for a {recorded.Problem} line, but {File} can only be read as a {instance.Problem} line.");
            return instance;
        }
    }
}
