using System.Globalization;
using System.Text.RegularExpressions;
using GpuBalancer.Model;
using SpreadCheetah;
using SpreadCheetah.Styling;
using SpreadCheetah.Worksheets;

namespace GpuBalancer.Formats;

/// <summary>Writes sheets whose first row is their header. Text is stored as text, so none of it is ever a formula.</summary>
internal static partial class XlsxWriter
{
    /// <summary>Excel refuses or cuts a workbook that is past these.</summary>
    public const int MostRows = 1 << 20, MostColumns = 1 << 14, MostCharacters = 32_767;

    // On a thread of its own, because waiting for it on a user interface's thread could deadlock.
    public static void Write(Stream stream, IEnumerable<(string Name, IEnumerable<Cell[]> Rows)> sheets, string file = "workbook") =>
        Task.Run(() => WriteAsync(stream, sheets, file)).GetAwaiter().GetResult();

    private static async Task WriteAsync(Stream stream, IEnumerable<(string Name, IEnumerable<Cell[]> Rows)> sheets, string file)
    {
        await using Spreadsheet book = await Spreadsheet.CreateNewAsync(stream);

        // The format @ keeps a name or a list as text when its cell is edited.
        StyleId bold = book.AddStyle(new Style { Font = { Bold = true } });
        StyleId text = book.AddStyle(new Style { Format = NumberFormat.Standard(StandardNumberFormat.Text) });
        foreach ((string name, IEnumerable<Cell[]> rows) in sheets)
        {
            WorksheetOptions options = new() { FrozenRows = 1 };
            List<Cell[]> sample = [.. rows.Take(50)];
            for (int column = 0; column < Math.Min(sample[0].Length, 100); column++)
            {
                options.Column(column + 1).Width =
                    Math.Clamp(sample.Max(row => column < row.Length ? row[column].Text.Length : 0) + 2, 8, 50);
            }

            await book.StartWorksheetAsync(name, options);
            foreach ((int index, Cell[] row) in rows.Index())
            {
                if (Excess(index, row) is string excess)
                    throw new InputException($"{file}, sheet {Texts.Quote(name)}: {excess}. Write a .csv file instead.");
                await book.AddRowAsync(Array.ConvertAll(row, cell => cell.Kind == CellKind.Number
                    ? new StyledCell(decimal.Parse(cell.Text, NumberStyles.Float, CultureInfo.InvariantCulture), index == 0 ? bold : null)
                    : new StyledCell(cell.IsEmpty ? null : Unwritable().Replace(cell.Text, match => $"_x{(int)match.Value[0]:X4}_"),
                        index == 0 ? bold : cell.IsEmpty ? null : text)));
            }
        }

        await book.FinishAsync();
    }

    private static string? Excess(int index, Cell[] row)
    {
        if (index >= MostRows)
            return $"it needs more than the {MostRows} rows that a sheet can have";
        if (row.Length > MostColumns)
            return $"it needs {row.Length} columns, and a sheet can have {MostColumns}";
        int column = Array.FindIndex(row, cell => cell.Text.Length > MostCharacters);
        return column < 0
            ? null
            : $"cell {Sheet.Letters(column)}{index + 1} needs {row[column].Text.Length} characters, and a cell can hold {MostCharacters}";
    }

    /// <summary>What XML cannot hold, and the underscore of what would be read as such an escape.</summary>
    [GeneratedRegex(@"[\x00-\x08\x0B-\x1F\uFFFE\uFFFF]|_(?=x[0-9A-Fa-f]{4}_)")]
    private static partial Regex Unwritable();
}
