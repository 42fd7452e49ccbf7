namespace GpuBalancer.Formats;

/// <summary>
/// A table whose formulas refer to columns by name. Its cells are made only when it is written, so they may refer to any column of any
/// table, whichever was added first.
/// </summary>
/// <param name="sheet">Its name, which is ours and needs no escaping.</param>
/// <param name="rows">How many a column has, unless it says otherwise.</param>
/// <param name="headerRow">From 1.</param>
internal sealed class FormulaTable(string sheet, int rows, int headerRow = 1)
{
    private readonly List<FormulaColumn> columns = [];
    private readonly Dictionary<string, FormulaColumn> named = [];

    public string Name => sheet;

    public int HeaderRow => headerRow;

    public int Width => columns.Count;

    /// <summary>What another sheet puts before a reference.</summary>
    public string Prefix { get; } = sheet.Contains(' ', StringComparison.Ordinal) ? $"'{sheet}'!" : $"{sheet}!";

    public FormulaColumn this[string name] => named[name];

    public bool Has(string name) => named.ContainsKey(name);

    public void Add(string name, Func<int, BookCell> cell, int? length = null)
    {
        columns.Add(new FormulaColumn(this, name, columns.Count, length ?? rows, cell));
        named.TryAdd(name, columns[^1]);
    }

    /// <summary>The cells of one row, from one column to another.</summary>
    public string Across(string first, string last, int row) => $"{this[first][row]}:${this[last].Letters}{headerRow + 1 + row}";

    /// <summary>Excel sorts a row wrongly if its formulas name their own sheet.</summary>
    public BookCell Local(BookCell cell) => cell with { Formula = cell.Formula?.Replace(Prefix, "", StringComparison.Ordinal) };

    /// <summary>The header, and then the rows.</summary>
    public IEnumerable<BookCell[]> Rows() => Enumerable.Range(0, columns.Max(column => column.Length))
        .Select(row => columns.Select(column => row < column.Length ? Local(column.Cell(row)) : BookCell.Empty).ToArray())
        .Prepend([.. columns.Select(column => BookCell.Of(column.Name) with { Look = Look.Header })]);
}

/// <summary>A column of a <see cref="FormulaTable"/>, and the ways to refer to it. Rows count from 0.</summary>
internal sealed record FormulaColumn(FormulaTable Table, string Name, int Index, int Length, Func<int, BookCell> Cell)
{
    public string Letters { get; } = Sheet.Letters(Index);

    /// <summary>Its cells below the header.</summary>
    public string All => $"{Table.Prefix}${Letters}${Table.HeaderRow + 1}:${Letters}${Table.HeaderRow + Length}";

    /// <summary>The sheet's whole column, which stays right wherever rows are inserted.</summary>
    public string Whole => $"{Table.Prefix}${Letters}:${Letters}";

    /// <summary>Its cells below the header, for a rule of its own sheet.</summary>
    public string Area => $"{Top}:{Letters}{Table.HeaderRow + Length}";

    /// <summary>The first of those.</summary>
    public string Top => $"{Letters}{Table.HeaderRow + 1}";

    public string this[int row] => $"{Table.Prefix}${Letters}{Table.HeaderRow + 1 + row}";

    /// <summary>The cell whose number, from 1, a formula gives.</summary>
    public string At(string number) => $"INDEX({All},{number})";

    /// <summary>Its sum over the rows in which another column has a number.</summary>
    public string SumWhere(FormulaColumn other, int number) => $"SUMIF({other.All},{number},{All})";
}
