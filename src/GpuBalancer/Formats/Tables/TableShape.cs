using System.Globalization;

namespace GpuBalancer.Formats.Tables;

/// <summary>The problem that a task table describes, and how many models and robots its columns are for.</summary>
internal sealed record TableShape(string Problem, int Models, int Robots)
{
    /// <summary>Whose each time column is, in the order of a tagged file: "model 1 robot 2", or "" for a single time.</summary>
    public List<string> Owners => Problem == "cobot"
        ? ["worker", .. Numbered("cobot", Robots), .. Numbered("together", Robots)]
        : [.. Numbered("model", Models).SelectMany(model => Numbered("robot", Robots).Select(robot => $"{model} {robot}".Trim()))];

    public static TableShape Of(TableLayout layout, SideTables sides, string? named)
    {
        string problem = (named ?? sides.Problem ?? InferProblem(layout, sides)).ToLowerInvariant();
        int robots = problem switch
        {
            "robotic" or "two-sided" => Highest(layout, "robot"),
            "cobot" => Math.Max(1, Highest(layout, "cobot")),
            _ => 0,
        };
        return new TableShape(problem, problem is "multi-manned" or "two-sided" ? Highest(layout, "model") : 0, robots);
    }

    public static string? SideOf(string text) => text.ToUpperInvariant() switch
    {
        "L" or "LEFT" or "LINKS" or "G" or "GAUCHE" => "L",
        "R" or "RIGHT" or "RECHTS" or "D" or "DROITE" => "R",
        "E" or "EITHER" or "ANY" or "EGAL" or "L/R" or "" or "-" => "E",
        _ => null,
    };

    /// <summary>The one column of a role for each owner.</summary>
    public List<int> Columns(Sheet sheet, TableLayout layout, Role role, IEnumerable<string> owners)
    {
        ILookup<string, int> columns = layout.Columns(role).ToLookup(column => layout.Headings[column].Of);
        return [.. owners.Select(owner => Only([.. columns[owner]], $"{role.ToString().ToLowerInvariant()} {owner}".Trim()))];

        int Only(List<int> found, string title) => found switch
        {
            [int only] => only,
            [] => throw sheet.Error($"a {Problem} line needs a column '{title}'. Add it, or name another problem; "
                + "'gpubalancer convert' gives a template."),
            _ => throw layout.Ambiguity($"the {title}", found, title.Replace(' ', '_')),
        };
    }

    private static IEnumerable<string> Numbered(string kind, int count) =>
        count == 0 ? [""] : Enumerable.Range(1, count).Select(number => $"{kind} {number}");

    private static string InferProblem(TableLayout layout, SideTables sides) => layout.Columns(Role.Blockers).Count > 0 ? "disassembly"
        : layout.Columns(Role.Side).Exists(column => HoldsSides(layout, column)) ? "two-sided"
        : sides.Has(SideTables.Workers) ? "multi-manned"
        : Highest(layout, "cobot") > 0 ? "cobot"
        : Highest(layout, "robot") > 0 ? "robotic"
        : "simple";

    private static bool HoldsSides(TableLayout layout, int column) =>
        layout.Body.Count(row => SideOf(row[column].Text) is "L" or "R") > layout.Body.Count(row => SideOf(row[column].Text) is null);

    /// <summary>The highest number that a time's header gives to a model or a robot.</summary>
    private static int Highest(TableLayout layout, string kind) => layout.Columns(Role.Time)
        .Select(column => layout.Headings[column].Of.Split(' '))
        .SelectMany(words => words.Zip(words.Skip(1)))
        .Where(pair => pair.First == kind)
        .Select(pair => int.Parse(pair.Second, CultureInfo.InvariantCulture))
        .DefaultIfEmpty().Max();
}
