using GpuBalancer.Model;

namespace GpuBalancer.Formats;

/// <summary>Whose the times of a task are, in the order that tagged files and tables have them.</summary>
/// <param name="Type">The line's problem.</param>
/// <param name="Models">0 if the file does not speak of models.</param>
/// <param name="Robots">0 if it does not speak of robots.</param>
internal sealed record TimeLayout(ProblemType Type, int Models, int Robots)
{
    public bool HasCobots => Has(Features.Cobots);

    /// <summary>Such as "model 1 robot 2"; or "" for a single time.</summary>
    public List<string> Owners => HasCobots ? ["worker", .. Numbered("cobot", Robots), .. Numbered("together", Robots)]
        : [.. Numbered("model", Models).SelectMany(model => Numbered("robot", Robots).Select(robot => $"{model} {robot}".Trim()))];

    /// <summary>Whether a tagged file gives a task one row for each model, which then follows the task's number.</summary>
    public bool HasRowPerModel => Models > 0 && Has(Features.TwoSided);

    public static TimeLayout Of(Instance line) => new(line.Type, line.Settings.Models ?? 0, line.Robots.Count);

    /// <summary>Whether every such line has it.</summary>
    public bool Has(Features features) => (Type.Defining & features) != 0;

    private static IEnumerable<string> Numbered(string kind, int count) =>
        count == 0 ? [""] : Enumerable.Range(1, count).Select(number => $"{kind} {number}");
}
