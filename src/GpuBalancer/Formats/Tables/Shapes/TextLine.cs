using System.Buffers;
using System.Text.RegularExpressions;

namespace GpuBalancer.Formats;

/// <summary>A line of a text that may be a table with blanks between its cells.</summary>
internal sealed partial record TextLine(int Number, string Text, bool IsAfterGap)
{
    private const int MostHeaders = 60;

    private static readonly SearchValues<char> Strokes = SearchValues.Create(" \t-=+_:");

    public string[] Words => field ??= Text.AsSpan().ContainsAny("\"[(,;")
        ? [.. Word().Matches(Text).Select(word => word.Value)]
        : Text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);

    /// <summary>What stands between its wide gaps.</summary>
    public string[] Fields => field ??= WideGap().Split(Text.Trim());

    /// <summary>As <see cref="Heading.CoreRoles"/>, of its words before any number, as in the header of a matrix.</summary>
    public int Roles => RolesOf(Words.TakeWhile(word => !Amounts.LooksLikeOne(new Cell(word))));

    /// <summary>Whether its wide gaps alone part it into all its headers.</summary>
    public bool IsWideHeader => Fields.Length > 1 && RolesOf(Fields.Where(cell => !cell.Any(char.IsDigit))) >= Roles;

    /// <summary>After a blank line, the first table goes on only with the row of a task.</summary>
    public bool EndsTable => Text[0] == '[' || (IsAfterGap && (!IsData || Words[0].Equals("task", StringComparison.OrdinalIgnoreCase)));

    public bool HasSeparator => Text.AsSpan().ContainsAny(",;|\t");

    public bool IsData => Words.Length > 1 && !Words[0].AsSpan().ContainsAny(",;|") && !Words.Contains("|")
        && Words.Skip(1).Any(word => Amounts.LooksLikeOne(new Cell(word)));

    /// <summary>Those that are more than blanks or a rule.</summary>
    public static IEnumerable<TextLine> All(string text)
    {
        using StringReader reader = new(text);
        for (int number = 1, last = 0; reader.ReadLine() is string line; number++)
        {
            if (string.IsNullOrWhiteSpace(line))
                continue;
            if (line.AsSpan().ContainsAnyExcept(Strokes))
                yield return new TextLine(number, line, IsAfterGap: last > 0 && number > last + 1);
            last = number;
        }
    }

    public bool IsBlankAt(int place) => place >= Text.Length || char.IsWhiteSpace(Text[place]);

    [GeneratedRegex(@"[ \t]{2,}|\t")]
    public static partial Regex WideGap();

    private static int RolesOf(IEnumerable<string> cells) =>
        Heading.CoreRoles(new SheetRow(0, [.. cells.Take(MostHeaders).Select(Cell.Of)]));

    /// <summary>A unit in brackets belongs to the word before it, and a list that goes on after a comma is one cell.</summary>
    [GeneratedRegex(@"""[^""]*""|\[[^\]]*\]|\S+(?:(?<=[,;]) \S+)*(?: [(\[]\p{L}[^\s)\]]*[)\]])?")]
    private static partial Regex Word();
}
