using System.Text.RegularExpressions;

namespace GpuBalancer.Formats;

/// <summary>Which end of a link a column holds.</summary>
internal enum LinkEnd
{
    None,
    Earlier,
    Later,
}

/// <summary>The words that head and name tables of links.</summary>
internal static partial class LinkWords
{
    private static readonly HashSet<string> Earlier =
        ["from", "source", "src", "origin", "tail", "before", "first", "parent", "von", "de", "desde", "da", "van", "od", "fran", "от"];

    private static readonly HashSet<string> Later =
    [
        "to", "target", "destination", "dest", "dst", "head", "after", "then", "second", "child", "nach", "zu", "a", "vers", "hasta",
        "para", "naar", "do", "till", "к", "до",
    ];

    /// <summary>A word such as "to" counts only beside its counterpart.</summary>
    public static LinkEnd EndOf(string header) => Heading.ReadLoosely(header).Role switch
    {
        Role.Predecessors => LinkEnd.Earlier,
        Role.Successors => LinkEnd.Later,
        Role.Unknown or Role.Task or Role.Number or Role.Description or Role.Time when Words(header) is { Length: 1 or 2 } words =>
            Array.Exists(words, Earlier.Contains) ? LinkEnd.Earlier : Array.Exists(words, Later.Contains) ? LinkEnd.Later : LinkEnd.None,
        _ => LinkEnd.None,
    };

    /// <summary>Whether the first of two ends in one cell, as in "from \ to", is the earlier; null if it does not name both.</summary>
    public static bool? RunsForward(string header) => Words(header).Select(EndOf).Where(end => end != LinkEnd.None).ToList() switch
    {
        [LinkEnd first, LinkEnd second] when first != second && !IsPrecedence(header) => first == LinkEnd.Earlier,
        _ => null,
    };

    /// <summary>Whether a title or a sheet's name announces links.</summary>
    public static bool Announces(string title) => Words(title).Length <= 4
        && (Heading.ReadLoosely(title).IsLink || Array.Exists(Words(title), Title().IsMatch)) && !IsOtherRelation(title);

    /// <summary>Whether it announces pairs of tasks that are no precedence, such as zoning or setups.</summary>
    public static bool IsOtherRelation(string title) => OtherRelation().IsMatch(title)
        || Heading.ReadLoosely(title).Role is Role.Together or Role.Apart or Role.Setup or Role.FixedStations or Role.ExcludedStations;

    /// <summary>Whether a sheet's name says nothing against links.</summary>
    public static bool IsNeutral(string name) => Neutral().IsMatch(name);

    /// <summary>"Precedence" names the relation, and neither of its ends.</summary>
    public static bool IsPrecedence(string text) => Precedence().IsMatch(text);

    private static string[] Words(string text) =>
        text.Length > 80 ? [] : Accents.Without(Heading.Words(text)).Split(' ', StringSplitOptions.RemoveEmptyEntries);

    [GeneratedRegex("^(?:arcs|arcos|edges|links|kanten|vorrang.*|reihenfolge)$")]
    private static partial Regex Title();

    [GeneratedRegex("zon(?:ing|e)|conflict|konflikt|compatib|distan|exclu|transport", RegexOptions.IgnoreCase)]
    private static partial Regex OtherRelation();

    [GeneratedRegex(@"^(?:(?:sheet|tabelle|feuil|hoja|foglio|planilha|arkusz|blad|list|sayfa|лист|工作表) ?[0-9]*"
        + "|(?:adjacency[ _]?)?matri(?:x|z|ce)|adjacency|graph|network|relations?|pairs)?$", RegexOptions.IgnoreCase)]
    private static partial Regex Neutral();

    [GeneratedRegex("pr[eé]c[eé]den[cz]|dependenc", RegexOptions.IgnoreCase)]
    private static partial Regex Precedence();
}
