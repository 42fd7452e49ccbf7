using System.Text.Json.Nodes;
using CommandLine;
using GpuBalancer.Experiments;
using GpuBalancer.Experiments.Analysis;
using GpuBalancer.Formats;
using GpuBalancer.Model;
using GpuBalancer.Pareto;

namespace GpuBalancer.Cli.Commands;

[Verb("indicators", HelpText = "Measure Pareto fronts: hypervolume, IGD, epsilon, coverage, attainment and others.")]
internal sealed class IndicatorsCommand : ICommand
{
    [Value(0, MetaName = "FRONT...", Required = true,
        HelpText = "Results, or files of one point a line, in which blank and # lines separate runs.")]
    public IEnumerable<string> Files { get; set; } = [];

    [Option("reference", MetaValue = "FRONT", HelpText = "The front to compare with. By default that of all the runs together.")]
    public string? Reference { get; set; }

    [Option("reference-point", MetaValue = "A,B",
        HelpText = "The hypervolume's corner. By default a tenth of the reference's range beyond its worst values.")]
    public string? ReferencePoint { get; set; }

    [Option("normalise", HelpText = "Scale each objective to the reference's range. The reference point is then in that scale.")]
    public bool Normalise { get; set; }

    [Option("maximise", HelpText = "More is better, in every objective.")]
    public bool Maximise { get; set; }

    [Option("union", HelpText = "Take all the runs of a file as one.")]
    public bool Union { get; set; }

    [Option("coverage", HelpText = "Also give C of each run over each other one.")]
    public bool Coverage { get; set; }

    [Option("attainment", MetaValue = "P,Q", HelpText = "Print the attainment surfaces at these percentiles, or 'all', instead.")]
    public string? Attainment { get; set; }

    [Option("difference", HelpText = "Print the difference between two files' attainment functions instead.")]
    public bool Difference { get; set; }

    [Option("json", HelpText = "Print an array with one object for each run.")]
    public bool Json { get; set; }

    public string[] Examples =>
        ["indicators data/robotic-11.front --reference-point 400,40 --json", "indicators data/robotic-11.front --attainment 0,50,100"];

    public int Run(Terminal terminal)
    {
        FrontComparison fronts = new(Files, Union, Maximise);
        if (Attainment is not null || Difference)
        {
            foreach (string line in Difference
                ? fronts.Differences()
                : fronts.Surfaces(Attainment == "all" ? null : Numbers(Attainment, "--attainment")))
            {
                terminal.Print(Json ? throw new InputException("attainment is printed as one point a line. Remove --json.") : line);
            }

            return ExitStatus.Done;
        }

        ReferenceSet referenceSet = fronts.ReferenceSet(Reference, Numbers(ReferencePoint, "--reference-point"), Normalise);
        double[] corner = Normalise ? referenceSet.Corner : fronts.Turn(referenceSet.Corner);
        double[] best = fronts.Turn(referenceSet.Ranges.Low), worst = fronts.Turn(referenceSet.Ranges.High);
        if (Json)
        {
            terminal.Print(
                new JsonArray([.. fronts.Runs.Select(run => Describe(run, fronts, referenceSet, [corner, best, worst]))]).ToJsonString());
        }
        else
        {
            Print(terminal, fronts, referenceSet,
                $"Reference point: {ResultFormats.Point(corner)}. Bounds: {ResultFormats.Point(best)} to {ResultFormats.Point(worst)}.");
        }

        return ExitStatus.Done;
    }

    private static double[]? Numbers(string? text, string option) =>
        text?.Split([',', ' '], StringSplitOptions.RemoveEmptyEntries).Select(word => (double)Arguments.Number(word, option)!).ToArray();

    private static JsonArray List(IEnumerable<double> values) => [.. values.Select(value => (JsonNode)value)];

    /// <summary>A single run without a reference has nothing to be compared with.</summary>
    private IEnumerable<(string Name, double? Value)> Measure(double[][] front, FrontComparison fronts, ReferenceSet referenceSet) =>
        ReferenceSet.All.Select(indicator => (
            indicator.Name,
            (Reference is not null || fronts.Runs.Skip(1).Any() || indicator.Name == "hypervolume")
                && indicator.Of(referenceSet, front) is double value && double.IsFinite(value) ? value : (double?)null));

    private JsonObject Describe((string File, int Number, double[][] Front) run, FrontComparison fronts,
        ReferenceSet referenceSet, double[][] frame)
    {
        JsonObject entry = new() { ["file"] = run.File, ["run"] = run.Number, ["points"] = run.Front.Length };
        foreach ((string name, double? value) in Measure(run.Front, fronts, referenceSet))
            entry[name] = value;
        if (Coverage)
            entry["coverage_of_runs"] = List(fronts.Runs.Select(other => Distances.Coverage(run.Front, other.Front)));
        (entry["reference"], entry["reference_point"], entry["normalised"]) = (Reference, List(frame[0]), Normalise);
        entry["bounds"] = new JsonObject { ["best"] = List(frame[1]), ["worst"] = List(frame[2]) };
        entry["formulas"] =
            new JsonObject(ReferenceSet.All.Select(indicator => KeyValuePair.Create(indicator.Name, (JsonNode?)indicator.Formula)));
        return entry;
    }

    private void Print(Terminal terminal, FrontComparison fronts, ReferenceSet referenceSet, string frame)
    {
        terminal.Print([
            ["file", "run", "points", .. ReferenceSet.All.Select(indicator => indicator.Name),
                .. Coverage ? fronts.Runs.Select((_, index) => $"C(,{index + 1})") : []],
            .. fronts.Runs.Select(run => (string[])
            [
                run.File, $"{run.Number}", $"{run.Front.Length}",
                .. Measure(run.Front, fronts, referenceSet).Select(indicator => indicator.Value is double value ? $"{value:G9}" : "-"),
                .. Coverage ? fronts.Runs.Select(other => Table.Number(Distances.Coverage(run.Front, other.Front))) : [],
            ]),
        ]);
        terminal.Print();
        terminal.Print($"Reference front: {Reference ?? "that of all the runs"}, {Texts.Count(referenceSet.Reference.Length, "point")}.");
        terminal.Print($"{frame} Values are {(Normalise ? "normalised to the bounds" : "raw")}; - is not defined.");
        terminal.Print([["indicator", "formula"], .. ReferenceSet.All.Select(indicator => new[] { indicator.Name, indicator.Formula })]);
    }
}
