using System.Buffers;

namespace GpuBalancer.Formats;

/// <summary>Rows of dashes, which Markdown and plain text draw under a header and above a total.</summary>
internal static class RuledRows
{
    private static readonly SearchValues<char> Strokes = SearchValues.Create("-–—─━═=_+:|┼ ");

    public static void Remove(Sheet sheet) =>
        sheet.Rows.RemoveAll(row => Array.TrueForAll(row.Cells, cell => !cell.Text.AsSpan().ContainsAnyExcept(Strokes))
            && (row.Cells.Any(cell => cell.Text.Length > 1) || (row.Filled > 1 && row.Cells.All(cell => cell.IsBlank))));
}
