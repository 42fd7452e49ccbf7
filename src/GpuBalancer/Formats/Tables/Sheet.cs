using System.Globalization;

namespace GpuBalancer.Formats.Tables;

internal enum CellKind
{
    Text,

    /// <summary>Stored as a number, and written here with a decimal point.</summary>
    Number,

    /// <summary>A time of day or a duration, in seconds.</summary>
    Clock,

    /// <summary>As yyyy-mm-dd, or yyyy-mm where the cell shows no day.</summary>
    Date,
}

internal readonly record struct Cell(string Text, CellKind Kind = CellKind.Text)
{
    public static readonly Cell Empty = new("");

    public bool IsEmpty => Text.Length == 0;

    public static Cell Of(double? value) => value is double number ? new Cell(ResultFormats.Number(number), CellKind.Number) : Empty;

    public static Cell Of(string? text) => new(text ?? "");

    public static Cell Of(decimal value) =>
        new(value.ToString("0.############################", CultureInfo.InvariantCulture), CellKind.Number);
}

/// <summary>A row that is not blank, with its number in the sheet or its line in the file.</summary>
internal sealed record SheetRow(int Number, Cell[] Cells)
{
    public int Filled => Cells.Count(cell => !cell.IsEmpty);

    public Cell this[int column] => column >= 0 && column < Cells.Length ? Cells[column] : Cell.Empty;
}

/// <summary>A worksheet, or a table of a CSV file, whose separator is then given.</summary>
internal sealed record Sheet(string File, string Name, List<SheetRow> Rows, char? Separator = null)
{
    public const int MostCells = 6_000_000;

    public bool IsHidden { get; init; }

    public string Place => Separator is null ? $"{File}, sheet {Row.Quote(Name)}" : File;

    public static string Letters(int column) => (column >= 26 ? Letters(column / 26 - 1) : "") + (char)('A' + column % 26);

    public InputException Error(string message) => new($"{Place}: {message}");

    public InputException Error(SheetRow row, int column, string message) =>
        new($"{Place}, {(Separator is null ? "" : $"line {row.Number}, ")}cell {Letters(column)}{row.Number}: {message}");

    /// <summary>A row of a tagged section, whose faults are reported at this row.</summary>
    public Row ToRow(SheetRow row, string text) => new(Place, row.Number, text.AsMemory());
}
