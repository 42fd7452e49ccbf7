namespace GpuBalancer.Formats;

internal enum Look
{
    Plain,
    Header,

    /// <summary>For the user to change.</summary>
    Input,

    /// <summary>A figure of the whole line.</summary>
    Figure,

    /// <summary>A few words that a formula may show later.</summary>
    Remark,

    /// <summary>A sentence, which may run on over the cells to its right.</summary>
    Note,

    /// <summary>Likewise, but not to be missed.</summary>
    Notice,
}

/// <summary>A cell to write. With a formula, the value is what is stored as its result.</summary>
internal readonly record struct BookCell(Cell Value, string? Formula = null)
{
    public const string TextFormat = "@";

    public static readonly BookCell Empty = new(Cell.Empty);

    public Look Look { get; init; }

    /// <summary>Of a number.</summary>
    public string? Format { get; init; }

    public static BookCell Of(double? value, string? formula = null) => new(Cell.Of(value), formula);

    public static BookCell Of(string? text, string? formula = null) => new(Cell.Of(text), formula);

    /// <summary>As 1 or 0.</summary>
    public static BookCell Flag(bool value, string condition) => Of(value ? 1 : 0, $"IF({condition},1,0)");

    /// <summary>In characters. A header may take two lines.</summary>
    public int Width(bool hasFilter) => Look switch
    {
        Look.Note or Look.Notice => 0,
        Look.Remark => 24,
        Look.Header => Math.Max(Value.Text.Split(' ').Max(word => word.Length), Value.Text.Length / 2 + 2) + (hasFilter ? 2 : 0),
        _ when Value.Kind == CellKind.Number && Format is not null => Value.Text.Split('.')[0].Length + Format.Length,
        _ => Value.Text.Length + 1,
    };
}

/// <summary>A sheet to write. Its rows are enumerated more than once.</summary>
internal sealed record BookSheet(string Name, IEnumerable<BookCell[]> Rows)
{
    /// <summary>From 1. It stays in view, and is printed on every page.</summary>
    public int HeaderRow { get; init; } = 1;

    public bool IsHidden { get; init; }

    public int? HiddenColumn { get; init; }

    /// <summary>The range that can be sorted and filtered. Nothing beside it is printed.</summary>
    public string? Filter { get; init; }

    /// <summary>A cell that the formulas of every sheet know by a name.</summary>
    public (string Name, string Cell)? Named { get; init; }

    /// <summary>Whether it is printed on one page, so that no break cuts its chart.</summary>
    public bool IsOnePage { get; init; }

    /// <summary>Ranges that turn red, each with its condition as it reads for the first cell.</summary>
    public IReadOnlyList<(string Range, string Condition)> Alerts { get; init; } = [];

    /// <summary>With the cell of its upper left corner, counted from 0.</summary>
    public (StackedChart Chart, int Column, int Row)? Chart { get; init; }
}
