using System.Text.RegularExpressions;

namespace GpuBalancer.Formats;

/// <summary>Columns that blanks align under their headers. Their cells may be empty, or have several words.</summary>
internal static partial class AlignedColumns
{
    /// <summary>In each wide gap of the header, a place that is blank in every row; or null if the columns are not aligned.</summary>
    public static int[]? Cuts(TextLine header, List<TextLine> rows)
    {
        if (!header.IsWideHeader)
            return null;
        int[] cuts = [.. TextLine.WideGap().Matches(header.Text.TrimEnd()).Where(PartsColumns).Select(BlankPlaceIn)];
        return !cuts.Contains(-1) && rows.TrueForAll(row => IsWellCut(row, Cells(row, cuts))) ? cuts : null;

        // A gap at the start may be the empty corner of a matrix.
        bool PartsColumns(Match gap) => gap.Index > 0 || rows.TrueForAll(row => row.Text.AsSpan().IndexOfAnyExcept(' ') < gap.Length - 1);
        int BlankPlaceIn(Match gap) =>
            Enumerable.Range(gap.Index, gap.Length).LastOrDefault(place => rows.TrueForAll(row => row.IsBlankAt(place)), -1);
    }

    public static string[] Cells(TextLine line, int[] cuts) => [.. cuts.Prepend(0).Zip(cuts.Append(int.MaxValue),
        (start, end) => line.Text[Math.Min(start, line.Text.Length)..Math.Min(end, line.Text.Length)].Trim())];

    /// <summary>Rows that are not aligned may still be blank at the cuts, by chance or because they are short.</summary>
    private static bool IsWellCut(TextLine row, string[] cells) => (!row.IsData || Array.Exists(cells[1..], cell => cell.Length > 0))
        && !Array.Exists(cells[..^1], TextLine.WideGap().IsMatch) && !TwoNumbers().IsMatch(cells[0]);

    [GeneratedRegex("^[0-9.,]+ [0-9.,]+(?: |$)")]
    private static partial Regex TwoNumbers();
}
