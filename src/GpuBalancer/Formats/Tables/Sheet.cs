using GpuBalancer.Model;

namespace GpuBalancer.Formats;

internal enum CellKind
{
    Text,

    /// <summary>Stored as a number, and written here with a decimal point.</summary>
    Number,

    /// <summary>A time of day or a duration, as h:mm:ss, or m:ss where the cell shows no hours.</summary>
    Clock,

    /// <summary>As yyyy-mm-dd, or yyyy-mm where the cell shows no day.</summary>
    Date,
}

internal readonly record struct Cell(string Text, CellKind Kind = CellKind.Text)
{
    public static readonly Cell Empty = new("");

    public bool IsEmpty => Text.Length == 0;

    /// <summary>Empty, or only a dash.</summary>
    public bool IsBlank => Text is "" or "-" or "–" or "—";

    public static Cell Of(double? value) => value is double number ? new Cell(Texts.Number(number), CellKind.Number) : Empty;

    public static Cell Of(string? text) => new(text ?? "");

    public static Cell Of(decimal value) =>
        new(Texts.Number(value), CellKind.Number);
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

    /// <summary>Cells that are merged downwards, by row number. Only the first of each has the value.</summary>
    public List<(int Column, int First, int Last)> Merges { get; } = [];

    /// <summary>The cells, such as E7, whose formula adds up other cells of their column.</summary>
    public HashSet<string> SumFormulas { get; init; } = [];

    public string Place => Separator is null ? $"{File}, sheet {Texts.Quote(Name)}" : File;

    public static string Letters(int column) => (column >= 26 ? Letters(column / 26 - 1) : "") + (char)('A' + column % 26);

    /// <summary>Gives a merged cell's value to each of the rows that it spans.</summary>
    public void Unmerge(List<SheetRow> rows, int column)
    {
        ILookup<int, int> ends = Merges.Where(merge => merge.Column == column).ToLookup(merge => merge.First, merge => merge.Last);
        (Cell value, int last) = (Cell.Empty, 0);
        for (int index = 0; index < rows.Count && ends.Count > 0; index++)
        {
            SheetRow row = rows[index];
            if (row.Number > last)
            {
                (value, last) = (row[column], ends[row.Number].FirstOrDefault());
                continue;
            }

            Cell[] cells = [.. row.Cells, .. Enumerable.Repeat(Cell.Empty, Math.Max(0, column + 1 - row.Cells.Length))];
            cells[column] = value;
            rows[index] = row with { Cells = cells };
        }
    }

    public InputException Error(string message) => new($"{Place}: {message}");

    public InputException Error(SheetRow row, int column, string message) =>
        new($"{Place}, {(Separator is null ? "" : $"line {row.Number}, ")}cell {Letters(column)}{row.Number}: {message}");

    /// <summary>For the faults that the builder finds in what a row gives.</summary>
    public Row PlaceOf(SheetRow row) => new(Place, row.Number, default);
}
