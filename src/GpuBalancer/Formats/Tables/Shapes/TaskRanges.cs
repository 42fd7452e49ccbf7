using System.Globalization;
using System.Text.RegularExpressions;

namespace GpuBalancer.Formats;

/// <summary>Lists with a range in them, such as "A to D" or "1, 4..7".</summary>
internal sealed partial class TaskRanges(TaskNames names, string[] all)
{
    private const int MostCharacters = 2000;

    private readonly (string Prefix, long Count)?[] counted = Array.ConvertAll(all, Counted);

    private enum Meaning
    {
        ByName,
        ByRow,

        /// <summary>A dash may only separate two tasks.</summary>
        DashSeparates,
    }

    public static bool MayBeIn(string text) => text.Length <= MostCharacters && Mark().IsMatch(text);

    /// <summary>Several where the names count otherwise than the rows run, or where a dash may mean "and".</summary>
    public List<int[]> Readings(string text)
    {
        string[] items = text.Split([',', ';', '\n', '、'], StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        return [.. new[] { Meaning.DashSeparates, Meaning.ByName, Meaning.ByRow }
            .Select(meaning => Array.ConvertAll(items, item => Tasks(item, meaning)))
            .Where(lists => lists.Length > 0 && Array.TrueForAll(lists, list => list is not null))
            .Select(lists => lists.SelectMany(list => list!).Distinct().Order().ToArray())
            .DistinctBy(list => string.Join(' ', list))];
    }

    /// <summary>K12 is number 12 of the series K, and a single letter counts through the alphabet.</summary>
    private static (string, long)? Counted(string name) => Series().Match(PlainDigits.Of(name)) is { Success: true } match
        ? (match.Groups[1].Value.ToUpperInvariant(), long.Parse(match.Groups[2].Value, CultureInfo.InvariantCulture))
        : name is [char letter] && char.IsLetter(letter) ? ("letters", char.ToUpperInvariant(letter)) : null;

    [GeneratedRegex(@"\s(?:(?i:to|through|thru|until|bis|hasta|até|tot|t/m)|à|a|al|do)\s|\.{2,3}|[…~〜]|(?<dash>[-–—])")]
    private static partial Regex Mark();

    [GeneratedRegex("^([^0-9]*)([0-9]{1,15})$")]
    private static partial Regex Series();

    private IEnumerable<int>? Tasks(string item, Meaning meaning)
    {
        if (names.Split(item) is [int[] plain])
            return plain;
        var ranges = Mark().Matches(item).Select(mark => (IsDash: mark.Groups["dash"].Success,
                First: names.Find(item[..mark.Index].Trim()), Last: names.Find(item[(mark.Index + mark.Length)..].Trim())))
            .Where(range => range.First >= 0 && range.Last >= 0).ToList();
        if (ranges is not [var (isDash, first, last)])
            return null;
        if (isDash && meaning == Meaning.DashSeparates)
            return [first, last];
        return meaning == Meaning.ByRow ? ByRow(first, last) ?? ByName(first, last) : ByName(first, last) ?? ByRow(first, last);
    }

    private IEnumerable<int>? ByName(int first, int last) =>
        counted[first] is var (series, least) && counted[last] is var (same, most) && series == same && least <= most
            ? Enumerable.Range(0, all.Length).Where(task => counted[task] is var (own, count) && own == series && count >= least
                && count <= most)
            : null;

    private IEnumerable<int>? ByRow(int first, int last) =>
        first > last ? null : names.AreAllTasks ? Enumerable.Range(first, last - first + 1) : [first, last];
}
