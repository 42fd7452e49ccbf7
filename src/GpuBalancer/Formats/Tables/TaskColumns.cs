using GpuBalancer.Model;

namespace GpuBalancer.Formats;

/// <summary>A task table while it is read into a builder, and the record of which columns were read as what.</summary>
internal sealed class TaskColumns(Sheet sheet, TableLayout layout, TimeLayout shape, List<SheetRow> rows)
{
    private readonly List<(string What, List<int> Columns)> used = [];

    public InstanceBuilder Builder { get; } = new(sheet.File);

    public Sheet Sheet => sheet;

    public TableLayout Layout => layout;

    public TimeLayout Shape => shape;

    /// <summary>One for each task.</summary>
    public List<SheetRow> Rows => rows;

    /// <summary>The columns with content that have not been read so far.</summary>
    public List<int> Unread => [.. Enumerable.Range(0, layout.Headings.Length).Except(used.SelectMany(entry => entry.Columns))
        .Where(column => rows.Exists(row => !row[column].IsEmpty))];

    public void Use(string what, List<int> columns) => used.Add((what, columns));

    public IEnumerable<int> UsedAs(params string[] uses) =>
        used.FindAll(entry => Array.Exists(uses, use => use == entry.What)).SelectMany(entry => entry.Columns);

    public void Warn(string warning) => Builder.Source.Warnings.Add($"{sheet.Place}: {warning}");

    public void Set(NumbersForm<LineTask> form, decimal[][] values) =>
        form.Apply(Builder, Builder.Tasks, [.. values.Zip(rows.Select(sheet.PlaceOf))]);

    /// <summary>Lets the builder point to a task's row for a fault in this field.</summary>
    public void Place(Field field) => Builder.Source.Origins.AddRange(rows.Select((row, task) => sheet.PlaceOf(row).Gives(field, task)));

    public string[] Names(IEnumerable<int> tasks) => [.. tasks.Select(task => Builder.Tasks[task].Name)];

    /// <summary>Tells the user how the table was understood.</summary>
    public void Explain(List<int> skipped, List<string> remarks)
    {
        List<string> reading = Builder.Source.Reading;
        string header = sheet.Form == SheetForm.JsonItems ? ""
            : layout.Header is null ? ", without a header"
            : $", with its header in {sheet.DescribeRows(layout.HeaderRows)}";
        string turned = sheet.Form == SheetForm.Columns ? ", each in a column" : "";
        reading.Add($"a {shape.Type.Name} line of {rows.Count} tasks{turned}{header}");
        reading.AddRange(used.Where(entry => entry.Columns.Count > 0).Select(entry => $"{entry.What}: {Describe(entry.Columns)}"));
        List<int> unread = Unread;
        if (unread.Count > 0)
            reading.Add($"not read: {string.Join(", ", unread.Take(12).Select(layout.Describe))}{(unread.Count > 12 ? " and more" : "")}");
        if (skipped.Count > 0)
            reading.Add($"skipped as titles, totals or notes: {sheet.DescribeRows(skipped)}");
        reading.AddRange(remarks);
    }

    private string Describe(List<int> columns) =>
        columns.Count > 3 ? $"{columns.Count} columns from {layout.Describe(columns[0])}"
            : string.Join(", ", columns.Select(layout.Describe));
}
