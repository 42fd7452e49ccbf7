using System.Globalization;
using System.Text;
using CsvHelper;
using CsvHelper.Configuration;

namespace GpuBalancer.Formats;

/// <summary>Reads and writes separated values. A row such as <c>[Robots]</c> starts a further table.</summary>
internal static class CsvSheets
{
    public const int MostBytes = 64 << 20;
    private const int SampleRows = 60;

    public static List<Sheet> Read(string file, ArraySegment<byte> content, string? encoding, List<string> notes)
    {
        if (content.Count > MostBytes)
            throw new InputException($"{file}: the table is over the limit of {MostBytes >> 20} MB. Check that it is the right file.");
        (string text, string used) = TextFile.Decode(file, content, encoding);
        char separator = text.TrimStart('"') is ['s' or 'S', 'e' or 'E', 'p' or 'P', '=', char named, ..] && !char.IsLetterOrDigit(named)
            && named is not ('"' or '\r' or '\n')
            ? named
            : "\t;|,".MaxBy(candidate => Fitness(file, text, candidate));
        notes.Add($"{used}, separated by {(separator == '\t' ? "tabs" : $"'{separator}'")}");
        if (encoding is null && (used == "windows-1252" || text.Contains('\uFFFD', StringComparison.Ordinal)))
            notes.Add("warning: the file is not plain Unicode. If names look wrong, give its code page, as in --encoding windows-1250");

        List<Sheet> sheets = [new(file, "", [], separator)];
        long cells = 0;
        foreach (SheetRow row in Rows(file, text, separator, isStrict: true).Where(row => !IsMarkup(row)))
        {
            if ((cells += row.Cells.Length) > Sheet.MostCells)
            {
                throw new InputException(
                    $"{file}: the table has over the limit of {Sheet.MostCells} cells. Keep only the line's own rows and columns.");
            }

            if (row.Filled == 1 && row[0].Text is ['[', .. string name, ']'] && SideTables.Keys.ContainsKey(name))
                sheets.Add(new Sheet(file, name, [], separator));
            else
                sheets[^1].Rows.Add(row);
        }

        return sheets;
    }

    public static void Write(Stream stream, IEnumerable<(string Name, IEnumerable<Cell[]> Rows)> sheets, char separator)
    {
        // Without the mark, Excel would take the file for its own code page.
        stream.Write(Encoding.UTF8.Preamble);
        OutputFile.WriteLines(sheets.SelectMany((sheet, index) => (index == 0 ? [] : new[] { "", $"[{sheet.Name}]" })
            .Concat(sheet.Rows.Select(row => string.Join(separator, row.Select(cell => Csv.Cell(cell.Text)))))), stream);
    }

    /// <summary>
    /// A header of known words decides. Otherwise the separator that splits most rows wins; a comma may also be a decimal one, so it must
    /// do clearly better.
    /// </summary>
    private static (int Headings, double Rows) Fitness(string file, string text, char separator)
    {
        List<SheetRow> rows = [.. Rows(file, text[..Math.Min(text.Length, 1 << 16)], separator, isStrict: false).Take(SampleRows)
            .Where(row => row.Cells.Length > 1)];
        int headings = rows.Select(Heading.CoreRoles).DefaultIfEmpty().Max();
        return (headings > 1 ? headings : 0,
            rows.Count * (separator == ',' && rows.CountBy(row => row.Cells.Length).Count() > 1 ? 0.8 : 1));
    }

    private static IEnumerable<SheetRow> Rows(string file, string text, char separator, bool isStrict)
    {
        using CsvParser parser = new(new StringReader(text), new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = $"{separator}",
            IgnoreBlankLines = false,
            TrimOptions = TrimOptions.Trim,
            WhiteSpaceChars = [' '],
            BadDataFound = null,
        });
        for (int line = 1; parser.Read(); line = parser.RawRow + 1)
        {
            if (parser.Count > 1 << 15)
                throw new InputException($"{file}, line {line}: the row has over {1 << 15} cells. Check that it is the right file.");
            if (isStrict && parser.RawRow >= line && parser.RawRecord.Count('"') % 2 == 1
                && parser.RawRecord.TrimEnd().AsSpan().ContainsAny('\r', '\n'))
            {
                throw new InputException(
                    $"{file}, line {line}: a quotation mark opens here and is never closed. Close it, or write it twice.");
            }

            SheetRow row = new(line, Array.ConvertAll(parser.Record!, field => Clean(Csv.Unescape(field))));
            if (row.Filled > 0)
                yield return row;
        }
    }

    private static bool IsMarkup(SheetRow row) =>
        (row.Number == 1 && row[0].Text.StartsWith("sep=", StringComparison.OrdinalIgnoreCase))
            || (row.Filled == 1 && row[0].Text.StartsWith("```", StringComparison.Ordinal));

    private static Cell Clean(string field) => new(field.Trim().Trim('\uFEFF', '\u200B'));
}
