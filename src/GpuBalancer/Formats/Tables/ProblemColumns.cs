using GpuBalancer.Problems.Disassembly;

namespace GpuBalancer.Formats.Tables;

/// <summary>Reads the columns of a task table that only one problem has.</summary>
internal sealed class ProblemColumns(TaskSections sections, TableLinks links, string? decimalMark)
{
    public void Add()
    {
        switch (sections.Shape.Problem)
        {
            case "multi-manned":
                AddNumbers(Tags.TaskEnergy, "energy", Required(Role.Energy, sections.Shape.Owners));
                break;
            case "two-sided":
                AddSides(Required(Role.Side, [""])[0]);
                AddNumbers(Tags.TaskSetups, "setup", Optional(Role.Setup, sections.Shape.Owners), sections.Shape.Models > 0);
                break;
            case "disassembly":
                AddNumbers(Tags.Demand, "demand", Optional(Role.Demand, [""]));
                AddNumbers(Tags.Tools, "tool", Optional(Role.Tool, [""]));
                AddNumbers(Tags.Positions, "position", Optional(Role.Position, ["x", "y", "z"]));
                AddBlockers();
                break;
        }
    }

    private List<int> Required(Role role, IEnumerable<string> owners) =>
        sections.Shape.Columns(sections.Sheet, sections.Layout, role, owners);

    private List<int> Optional(Role role, List<string> owners) => sections.Layout.Columns(role).Count > 0 ? Required(role, owners) : [];

    private void AddNumbers(string tag, string what, List<int> columns, bool isByModel = false)
    {
        if (columns.Count == 0)
            return;
        Amounts amounts = new(sections.Sheet, sections.Rows.SelectMany(row => columns.Select(column => row[column])), decimalMark);
        decimal[][] values = [.. sections.Rows.Select(row => columns.Select(column => Read(row, column)).ToArray())];
        sections.AddValues(tag, tag == Tags.Positions ? values : Amounts.Rounded(values, what, sections.Warn), isByModel);
        sections.Use(what, columns);

        decimal Read(SheetRow row, int column) =>
            row[column].Text is "" or "-" && tag is Tags.Demand or Tags.TaskSetups ? 0 : amounts.Read(row, column, what).Value;
    }

    private void AddSides(int column)
    {
        sections.Add(Tags.Sides, sections.Rows.Select((row, task) => (row, $"{task + 1} {Side(row)}")));
        sections.Use("sides", [column]);

        string Side(SheetRow row) => TableShape.SideOf(row[column].Text)
            ?? throw sections.Sheet.Error(row, column,
                $"the side {Row.Quote(row[column].Text)} is unknown. Write L, R, or E for either; a task on both sides at once is not "
                + "supported. If the line has no two sides, say --problem simple.");
    }

    /// <summary>An empty cell is a direction that the part can never take, and "none" one without blockers.</summary>
    private void AddBlockers()
    {
        Heading[] headings = sections.Layout.Headings;
        List<int> columns = Required(Role.Blockers, Blocking.Names.Where(way => headings.Contains(new Heading(Role.Blockers, way))));
        if (columns.Count == 0)
            return;
        sections.Add(Tags.Interference, sections.Rows.SelectMany((row, part) => columns
            .Where(column => row[column].Text is not ("" or "never"))
            .Select(column => (row, $"{part + 1} {headings[column].Of} {Blockers(part, column)}".Trim()))));
        sections.Use("blockers", columns);

        string Blockers(int part, int column) =>
            sections.Rows[part][column].Text == "free" ? "" : string.Join(' ', links.Read(part, column).Select(blocker => blocker + 1));
    }
}
