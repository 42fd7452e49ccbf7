using System.Text.Encodings.Web;
using System.Text.Json;

namespace GpuBalancer.Formats.Tables;

/// <summary>Turns a task table into the sections of a tagged file, so that one reader for each problem serves both forms.</summary>
internal static class TaskTable
{
    public static TaggedFile Read(Sheet sheet, SideTables sides, InstanceOptions options)
    {
        if (options.Columns is null)
            UnreadForms.RefuseTasksInColumns(sheet);

        // A user who names the column of links has said that a matrix is not it.
        if (options.Columns?.Contains("cessors", StringComparison.OrdinalIgnoreCase) != true)
            UnreadForms.RefuseMatrix(sheet);
        TableLayout layout = new(sheet, options.Columns);
        var shape = TableShape.Of(layout, sides, options.Problem);
        List<List<int>> times = new TimeChoice(sheet, layout).Of(shape);
        List<int> timeColumns = [.. times.SelectMany(parts => parts)];
        Amounts amounts = new(sheet, layout.Body.SelectMany(row => timeColumns.Select(column => row[column])), options.DecimalMark);
        TaskRows tasks = new(sheet, layout, times, amounts, sides);
        List<string> remarks = [.. tasks.Remarks];
        TableLinks links = new(sheet, layout, tasks.Rows, remarks);
        TaskSections sections = new(sheet, layout, shape, tasks.Rows);

        sections.Add(Tags.Problem, shape.Problem);
        sections.Add(Tags.TaskCount, $"{tasks.Rows.Count}");
        sections.Add(Tags.Models, shape.Models > 0 ? $"{shape.Models}" : null);
        sections.Add(Tags.RobotTypes, shape.Robots > 0 ? $"{shape.Robots}" : null);
        AddNames(sections, layout);
        new TimeColumns(sections, amounts, links.Names, times).Add(tasks.Unit);
        AddPrecedence(sections, layout, links, sides);
        new RestrictionColumns(sections, links).Add();
        new ProblemColumns(sections, links, amounts.Mark).Add();
        sides.AddTo(sections.File, shape.Problem, links.Names, tasks.Rows.Count, shape.Robots);
        tasks.Warnings.ForEach(sections.Warn);
        sections.Explain(tasks.Skipped, remarks);
        return sections.File;
    }

    private static void AddNames(TaskSections sections, TableLayout layout)
    {
        sections.Use("tasks", [layout.NameColumn]);
        if (sections.Rows.Index().Any(row => row.Item[layout.NameColumn].Text != $"{row.Index + 1}"))
            sections.Add(Tags.TaskNames, Quoted(layout.NameColumn));
        foreach (int column in layout.Columns(Role.Description).Concat(layout.Columns(Role.Task)).Take(1))
        {
            sections.Add(Tags.TaskDescriptions, Quoted(column));
            sections.Use("descriptions", [column]);
        }

        IEnumerable<(SheetRow, string)> Quoted(int column) => sections.Rows.Index().Where(row => !row.Item[column].IsEmpty)
            .Select(row => (row.Item, $"{row.Index + 1} \"{Escaped(row.Item[column].Text)}\""));

        static JsonEncodedText Escaped(string text) => JsonEncodedText.Encode(text, JavaScriptEncoder.UnsafeRelaxedJsonEscaping);
    }

    private static void AddPrecedence(TaskSections sections, TableLayout layout, TableLinks links, SideTables sides)
    {
        List<(SheetRow Row, int Before, int After)> arcs = links.Precedence();
        sections.Add(Tags.Precedence, arcs.Select(arc => (arc.Row, $"{arc.Before + 1},{arc.After + 1}")));
        if (!layout.IsWithoutLinks && links.RunBackwards(arcs))
        {
            sections.Warn("as it is read, work runs from the last row to the first. If the links mean the opposite, "
                + "say so with --columns successors=LETTER or predecessors=LETTER.");
        }

        sections.Use("predecessors", layout.Columns(Role.Predecessors));
        sections.Use("successors", layout.Columns(Role.Successors));
        if (layout.Columns(Role.Predecessors, Role.Successors).Count == 0 && !layout.IsWithoutLinks
            && sections.Shape.Problem != "disassembly")
        {
            UnreadForms.RefuseLinksElsewhere(sections.Sheet, layout, links.Names, sides.Unknown.Where(other => other != sections.Sheet));
            string flags = layout.Columns(Role.Unknown).Where(layout.HoldsFlags).ToList() is [int column, ..]
                ? $" The 0 and 1 of {layout.Describe(column)} are taken for no and yes."
                : "";
            sections.Warn($"no column holds predecessors or successors, so the tasks may take any order.{flags} "
                + "If a column holds them, name it with --columns predecessors=LETTER.");
        }
    }
}
