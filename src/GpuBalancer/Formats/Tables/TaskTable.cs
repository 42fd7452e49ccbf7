using GpuBalancer.Model;

namespace GpuBalancer.Formats;

/// <summary>Reads a task table, and the tables beside it, into a builder.</summary>
internal static class TaskTable
{
    public static InstanceBuilder Read(Sheet sheet, SideTables sides, InstanceOptions options)
    {
        if (options.Columns is null)
            UnreadForms.RefuseTasksInColumns(sheet);

        // A user who names the column of links has said that a matrix is not it.
        if (options.Columns?.Contains("cessors", StringComparison.OrdinalIgnoreCase) != true)
            UnreadForms.RefuseMatrix(sheet);
        TableLayout layout = new(sheet, options.Columns, [.. sides.Bounded, .. options.AttributeBounds?.Keys ?? []]);
        TimeOwners owners = new(layout, sides.WasConverted);
        TimeLayout shape = TableShape.Of(layout, sides, options.Problem, owners);
        List<List<int>> times = new TimeChoice(sheet, layout, shape).Of();
        List<int> timeColumns = [.. times.SelectMany(parts => parts)];
        Amounts amounts = new(sheet, layout.Body.SelectMany(row => timeColumns.Select(column => row[column])), options.DecimalMark);
        TaskRows tasks = new(sheet, layout, times, amounts, sides);
        List<string> remarks = [.. owners.Remarks, .. tasks.Remarks];
        TableLinks links = new(sheet, layout, tasks.Rows, remarks);
        TaskColumns table = new(sheet, layout, shape, tasks.Rows);
        table.Builder.Settings = new LineSettings { Problem = shape.Type.Name, Models = shape.Models > 0 ? shape.Models : null };
        AddNames(table, layout);
        new TimeColumns(table, amounts, links.Names, times).Add(tasks.Unit);
        AddPrecedence(table, layout, links, sides);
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

    private static void AddPrecedence(TaskColumns table, TableLayout layout, TableLinks links, SideTables sides)
    {
        List<(SheetRow Row, int Before, int After)> arcs = links.Precedence();
        table.Builder.Arcs.AddRange(arcs.Select(arc => (arc.Before, arc.After)));
        table.Builder.Source.Origins.AddRange(arcs.Select((arc, index) => table.Sheet.PlaceOf(arc.Row).Gives(Field.Predecessor, index)));
        if (!layout.IsWithoutLinks && links.RunBackwards(arcs))
        {
            table.Warn("as it is read, work runs from the last row to the first. If the links mean the opposite, "
                + "say so with --columns successors=LETTER or predecessors=LETTER.");
        }

        table.Use("predecessors", layout.Columns(Role.Predecessors));
        table.Use("successors", layout.Columns(Role.Successors));
        if (layout.Columns(Role.Predecessors, Role.Successors).Count == 0 && !layout.IsWithoutLinks
            && !table.Shape.Has(Features.Disassembly))
        {
            UnreadForms.RefuseLinksElsewhere(table.Sheet, layout, links.Names, sides.Unknown.Where(other => other != table.Sheet));
            string flags = layout.Columns(Role.Unknown).Where(layout.HoldsFlags).ToList() is [int column, ..]
                ? $" The 0 and 1 of {layout.Describe(column)} are taken for no and yes."
                : "";
            table.Warn($"no column holds predecessors or successors, so the tasks may take any order.{flags} "
                + "If a column holds them, name it with --columns predecessors=LETTER.");
        }
    }
}
