namespace GpuBalancer.Formats.Tables;

/// <summary>The sections that a task table's columns turn into, and the record of which columns were read as what.</summary>
internal sealed class TaskSections(Sheet sheet, TableLayout layout, TableShape shape, List<SheetRow> rows)
{
    private readonly List<(string What, List<int> Columns)> used = [];

    public TaggedFile File { get; } = new(sheet.File) { IsTable = true };

    public Sheet Sheet => sheet;

    public TableLayout Layout => layout;

    public TableShape Shape => shape;

    /// <summary>One for each task.</summary>
    public List<SheetRow> Rows => rows;

    public static string Listed(List<int> numbers) =>
        string.Join(", ", numbers.Take(10)) + (numbers.Count > 10 ? $" and {numbers.Count - 10} more" : "");

    public void Use(string what, List<int> columns) => used.Add((what, columns));

    public void Warn(string warning) => File.Warn($"{sheet.Place}: {warning}");

    public void Add(string tag, string? value)
    {
        if (value is not null)
            Add(tag, [(rows[0], value)]);
    }

    public void Add(string tag, IEnumerable<(SheetRow Row, string Text)> lines) =>
        File.Add(tag, sheet.ToRow(layout.Header ?? rows[0], "")).Rows.AddRange(lines.Select(line => sheet.ToRow(line.Row, line.Text)));

    /// <summary>A line for each task, or for each task and model.</summary>
    public void AddValues(string tag, decimal[][] values, bool isByModel)
    {
        Add(tag, values.SelectMany((row, task) => row.Chunk(isByModel ? row.Length / shape.Models : row.Length)
            .Select((part, model) => (rows[task], $"{task + 1} {(isByModel ? $"{model + 1} " : "")}{Joined(part)}"))));

        static string Joined(decimal[] part) => string.Join(' ', part.Select(value => Cell.Of(value).Text));
    }

    /// <summary>Tells the user how the table was understood.</summary>
    public void Explain(List<int> skipped, List<string> remarks)
    {
        string header = layout.Header is null ? "without a header" : $"with its header in row {layout.Header.Number}";
        File.Reading.Add($"a {shape.Problem} line of {rows.Count} tasks, {header}");
        File.Reading.AddRange(used.Where(entry => entry.Columns.Count > 0).Select(entry => $"{entry.What}: {Describe(entry.Columns)}"));
        List<int> unread = [.. Enumerable.Range(0, layout.Headings.Length).Except(used.SelectMany(entry => entry.Columns))
            .Where(column => rows.Exists(row => !row[column].IsEmpty))];
        if (unread.Count > 0)
        {
            File.Reading.Add(
                $"not read: {string.Join(", ", unread.Take(12).Select(layout.Describe))}{(unread.Count > 12 ? " and more" : "")}");
        }

        if (skipped.Count > 0)
            File.Reading.Add($"skipped as titles, totals or notes: row {Listed(skipped)}");
        File.Reading.AddRange(remarks);
    }

    private string Describe(List<int> columns) => columns.Count > 3
        ? $"{columns.Count} columns from {layout.Describe(columns[0])}"
        : string.Join(", ", columns.Select(layout.Describe));
}
