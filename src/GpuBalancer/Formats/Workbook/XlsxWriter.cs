using System.Drawing;
using System.Globalization;
using System.Text.RegularExpressions;
using GpuBalancer.Model;
using SpreadCheetah;
using SpreadCheetah.ConditionalFormatting;
using SpreadCheetah.Styling;
using SpreadCheetah.Worksheets;

namespace GpuBalancer.Formats;

/// <summary>Writes a workbook. Text is stored as text, so none of it is ever a formula.</summary>
internal sealed partial class XlsxWriter
{
    /// <summary>Excel refuses or cuts a workbook that is past these.</summary>
    public const int MostRows = 1 << 20, MostColumns = 1 << 14, MostCharacters = 32_767;

    private const int SampledRows = 200, SampledColumns = 100;

    private readonly Spreadsheet book;
    private readonly string file;
    private readonly Dictionary<(Look Look, string? Format, bool IsFormula), StyleId> styles = [];

    private XlsxWriter(Spreadsheet book, string file) => (this.book, this.file) = (book, file);

    /// <summary>Plain sheets, whose first row is their header.</summary>
    public static void Write(Stream stream, IEnumerable<(string Name, IEnumerable<Cell[]> Rows)> sheets, string file = "workbook") =>
        WriteCells(stream, sheets.Select(sheet => new BookSheet(sheet.Name, sheet.Rows.Select((row, index) =>
            Array.ConvertAll(row, cell => new BookCell(cell) { Look = index == 0 ? Look.Header : Look.Plain })))), file);

    /// <summary>Sheets with their charts, set up for printing.</summary>
    public static void Write(Stream stream, IReadOnlyList<BookSheet> sheets, string file)
    {
        using MemoryStream cells = new();
        WriteCells(cells, sheets, file);
        XlsxPackage.Complete(cells, sheets, stream);
    }

    // On a thread of its own, because waiting for it on a user interface's thread could deadlock.
    private static void WriteCells(Stream stream, IEnumerable<BookSheet> sheets, string file) => Task.Run(async () =>
    {
        await using Spreadsheet book = await Spreadsheet.CreateNewAsync(stream);
        XlsxWriter writer = new(book, file);
        foreach (BookSheet sheet in sheets)
            await writer.AddAsync(sheet);
        await book.FinishAsync();
    }).GetAwaiter().GetResult();

    private static WorksheetOptions OptionsOf(BookSheet sheet)
    {
        WorksheetOptions options = new()
        {
            FrozenRows = sheet.HeaderRow,
            Visibility = sheet.IsHidden ? WorksheetVisibility.Hidden : WorksheetVisibility.Visible,
            AutoFilter = sheet.Filter is string range ? new AutoFilterOptions(range.Replace("$", "", StringComparison.Ordinal)) : null,
        };
        List<BookCell[]> sample = sheet.IsHidden ? [] : [.. sheet.Rows.Take(SampledRows)];
        for (int column = 0; column < SampledColumns && sample.Exists(row => column < row.Length); column++)
        {
            int longest = sample.Max(row => column < row.Length ? row[column].Width(hasFilter: sheet.Filter is not null) : 0);
            options.Column(column + 1).Width = Math.Clamp(longest + 2, 9, 50);
        }

        if (sheet.HiddenColumn is int hidden)
            options.Column(hidden + 1).Hidden = true;
        return options;
    }

    private static Style StyleOf(Look look, string? format, bool isFormula)
    {
        Style style = new() { Format = format is null ? null : NumberFormat.Custom(format) };
        style.Font.Bold = look is Look.Header or Look.Figure or Look.Notice;
        switch (look)
        {
            case Look.Header:
                (style.Fill.Color, style.Alignment.WrapText) = (Color.FromArgb(0xDD, 0xE5, 0xF0), true);
                (style.Alignment.Horizontal, style.Alignment.Vertical) = (HorizontalAlignment.Center, VerticalAlignment.Center);
                break;
            case Look.Input:
                style.Fill.Color = Color.FromArgb(0xFF, 0xF8, 0xD6);
                break;
            case Look.Notice or Look.Remark:
                style.Font.Color = Color.FromArgb(0xB0, 0x20, 0x20);
                break;
        }

        // Without it, a text would touch the number to its left.
        if (look == Look.Remark || (format == BookCell.TextFormat && look is Look.Plain or Look.Input))
            (style.Alignment.Horizontal, style.Alignment.Indent) = (HorizontalAlignment.Left, 1);
        else if (isFormula && look is Look.Plain or Look.Figure)
            style.Alignment.Horizontal = HorizontalAlignment.Right;
        return style;
    }

    private static string? Excess(int index, BookCell[] row)
    {
        if (index >= MostRows)
            return $"it needs more than the {MostRows} rows that a sheet can have";
        if (row.Length > MostColumns)
            return $"it needs {row.Length} columns, and a sheet can have {MostColumns}";
        int column = Array.FindIndex(row, cell => cell.Value.Text.Length > MostCharacters);
        return column < 0 ? null : $"cell {Sheet.Letters(column)}{index + 1} needs {row[column].Value.Text.Length} characters, "
            + $"and a cell can hold {MostCharacters}";
    }

    /// <summary>What XML cannot hold, and the underscore of what would be read as such an escape.</summary>
    [GeneratedRegex(@"[\x00-\x08\x0B-\x1F\uFFFE\uFFFF]|_(?=x[0-9A-Fa-f]{4}_)")]
    private static partial Regex Unwritable();

    private async Task AddAsync(BookSheet sheet)
    {
        await book.StartWorksheetAsync(sheet.Name, OptionsOf(sheet));
        foreach ((int index, BookCell[] row) in sheet.Rows.Index())
        {
            if (Excess(index, row) is string excess)
                throw new InputException($"{file}, sheet {Texts.Quote(sheet.Name)}: {excess}. Write a .csv file instead.");

            // Not every program makes room for a header of two lines.
            RowOptions? options = row is [{ Look: Look.Header }, ..] ? new RowOptions { Height = 32 } : null;
            await book.AddRowAsync(Array.ConvertAll(row, Stored), options);
        }

        ConditionalFormatStyle red = new() { Fill = { Color = Color.FromArgb(0xFF, 0xC7, 0xCE) } };
        foreach ((string range, string condition) in sheet.Alerts)
            book.AddConditionalFormatRule(range, ConditionalFormatRule.MatchesFormula(new Formula(condition)).WithStyle(red));
    }

    private SpreadCheetah.Cell Stored(BookCell cell)
    {
        bool isNumber = cell.Value.Kind == CellKind.Number;
        DataCell value = isNumber ? new DataCell(decimal.Parse(cell.Value.Text, NumberStyles.Float, CultureInfo.InvariantCulture))
            : cell is { Value.IsEmpty: true, Formula: null } ? new DataCell((string?)null)
            : new DataCell(Unwritable().Replace(cell.Value.Text, match => $"_x{(int)match.Value[0]:X4}_"));

        // The text format keeps a name or a list as text when its cell is edited.
        string? format = isNumber || cell.Value.IsEmpty || cell.Formula is not null ? cell.Format : BookCell.TextFormat;
        StyleId? style = null;
        (Look, string?, bool) key = (cell.Look, format, cell.Formula is not null);
        if (key != (Look.Plain, null, false) && !styles.TryGetValue(key, out style))
            style = styles[key] = book.AddStyle(StyleOf(cell.Look, format, cell.Formula is not null));
        return cell.Formula is null ? new(value, style) : new(new Formula(cell.Formula), value, style);
    }
}
