using GpuBalancer.Model;

namespace GpuBalancer.Formats;

/// <summary>Reads a task table, and the tables beside it, into a builder.</summary>
internal static class TaskTable
{
    public static InstanceBuilder Read(Sheet whole, SideTables sides, InstanceOptions options, LinkTable? secondFile = null)
    {
        ColumnOptions columns = new(options.Columns);
        List<Sheet> others = [.. sides.Unknown.Where(other => other != whole)];
        LinkSources sources = new(whole, others, columns, secondFile, options.InOrder);
        Sheet sheet = sources.Tasks;
        sheet.RequireSize();
        TableLayout layout = new(sheet, columns, [.. sides.Bounded, .. options.AttributeBounds?.Keys ?? []], sources);
        TimeOwners owners = new(layout, sides.WasConverted);
        TimeLayout shape = TableShape.Of(layout, sides, options.Problem, owners);
        List<List<int>> times = new TimeChoice(sheet, layout, shape).Of();
        List<int> timeColumns = [.. times.SelectMany(parts => parts)];
        Amounts amounts = new(sheet, layout.Body.SelectMany(row => timeColumns.Select(column => row[column])), options.DecimalMark);
        TaskRows tasks = new(sheet, layout, times, amounts, sides, sources);
        List<string> remarks = [.. owners.Remarks, .. tasks.Remarks];
        TableLinks links = new(sheet, layout, tasks.Rows, remarks);
        TaskColumns table = new(sheet, layout, shape, tasks.Rows);
        table.Builder.Settings = new LineSettings { Problem = shape.Type.Name, Models = shape.Models > 0 ? shape.Models : null };
        AddNames(table, layout);
        new TimeColumns(table, amounts, links.Names, times).Add(tasks.Unit);
        TablePrecedence precedence = new(table, links, sources, remarks);
        precedence.Add();
        new RestrictionColumns(table, links).Add();
        new FeatureColumns(table, links, amounts.Mark).Add();
        AttributeColumns.Add(table, amounts.Mark);
        owners.WorkerNames.ForEach(name => table.Builder.Workers.Add(new Worker { Name = name }));
        sides.AddTo(table.Builder, shape, links.Names);
        OptionalColumns optional = new(table, options, sides.WasConverted, amounts.Mark);
        optional.Add();
        remarks.AddRange(optional.Remarks);
        if (((shape.IsPlain ? owners.Offer(table.Unread) : null) ?? AttributeColumns.Offer(table)) is string offer)
            remarks.Add(offer);
        tasks.Warnings.ForEach(table.Warn);
        OwnColumns.Keep(table, times);
        others.RemoveAll(other => other.Rows.Count == 0 || precedence.Used.Exists(used => used.Sheet == other));
        if (others.Count > 0)
            remarks.Add($"not read: {string.Join(", ", others.Skip(1).Select(other => Texts.Quote(other.Name)).Prepend(others[0].Title))}");
        table.Explain(tasks.Skipped, remarks);
        return table.Builder;
    }

    private static void AddNames(TaskColumns table, TableLayout layout)
    {
        List<int> descriptions = [.. layout.Columns(Role.Description).Concat(layout.Columns(Role.Task)).Take(1)];
        foreach (SheetRow row in table.Rows)
        {
            string? description = descriptions is [int column] && !row[column].IsEmpty ? row[column].Text : null;
            table.Builder.Tasks.Add(new LineTask(row[layout.NameColumn].Text) { Description = description });
        }

        table.Use("tasks", [layout.NameColumn]);
        table.Use("descriptions", descriptions);
    }
}
