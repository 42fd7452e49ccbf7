using GpuBalancer.Model;

namespace GpuBalancer.Formats;

/// <summary>Finds the problem that a task table describes, and how many models and robots its columns are for.</summary>
internal static class TableShape
{
    public static TimeLayout Of(TableLayout layout, SideTables sides, string? named)
    {
        ProblemType type = (named ?? sides.Problem) is string name ? ProblemType.Named(name) : ProblemType.With(
            (layout.Columns(Role.Blockers).Count > 0 ? Features.Disassembly : 0)
            | (layout.Columns(Role.Side).Exists(column => HoldsSides(layout, column)) ? Features.TwoSided : 0)
            | (sides.Has(SideTables.Workers) ? Features.MultiManned : 0)
            | (Highest(layout, "cobot") > 0 ? Features.Cobots : 0) | (Highest(layout, "robot") > 0 ? Features.Robots : 0));
        int robots = type.Supports(Features.Cobots) ? Math.Max(1, Highest(layout, "cobot"))
            : type.Supports(Features.Robots) ? Highest(layout, "robot") : 0;
        return new TimeLayout(type, type.Supports(Features.MixedModels) ? Highest(layout, "model") : 0, robots);
    }

    public static Side? SideOf(string text) => text.ToUpperInvariant() switch
    {
        "L" or "LEFT" or "LINKS" or "G" or "GAUCHE" => Side.Left,
        "R" or "RIGHT" or "RECHTS" or "D" or "DROITE" => Side.Right,
        "E" or "EITHER" or "ANY" or "EGAL" or "L/R" or "" or "-" => Side.Either,
        _ => null,
    };

    /// <summary>The one column of a role for each owner.</summary>
    public static List<int> Columns(this TimeLayout shape, Sheet sheet, TableLayout layout, Role role, IEnumerable<string> owners)
    {
        ILookup<string, int> columns = layout.Columns(role).ToLookup(column => layout.Headings[column].Of);
        return [.. owners.Select(owner => Only([.. columns[owner]], $"{role.ToString().ToLowerInvariant()} {owner}".Trim()))];

        int Only(List<int> found, string title) => found switch
        {
            [int only] => only,
            [] => throw sheet.Error($"a {shape.Type.Name} line needs a column '{title}'. Add it, or name another problem; "
                + "'gpubalancer convert' gives a template."),
            _ => throw layout.Ambiguity($"the {title}", found, title.Replace(' ', '_')),
        };
    }

    private static bool HoldsSides(TableLayout layout, int column) =>
        layout.Body.Count(row => SideOf(row[column].Text) is Side.Left or Side.Right) > layout.Body.Count(
            row => SideOf(row[column].Text) is null);

    /// <summary>The highest number that a time's header gives to a model or a robot.</summary>
    private static int Highest(TableLayout layout, string kind) => layout.Columns(Role.Time)
        .Select(column => layout.Headings[column].Of.Split(' '))
        .SelectMany(words => words.Zip(words.Skip(1)))
        .Where(pair => pair.First == kind)
        .Select(pair => int.Parse(pair.Second, System.Globalization.CultureInfo.InvariantCulture))
        .DefaultIfEmpty().Max();
}
