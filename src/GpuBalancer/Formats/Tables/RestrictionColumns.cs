using System.Globalization;
using GpuBalancer.Lines;

namespace GpuBalancer.Formats.Tables;

/// <summary>Reads a task table's zoning and fixed stations.</summary>
internal sealed class RestrictionColumns(TaskSections sections, TableLinks links)
{
    /// <summary>A station is never a task's name, so no name may keep a word from meaning "none".</summary>
    private readonly TaskNames noNames = new([]);

    public void Add()
    {
        AddZoning(Tags.PositiveZoning, sections.Layout.Columns(Role.Together));
        AddZoning(Tags.NegativeZoning, sections.Layout.Columns(Role.Apart));
        List<int> columns = sections.Layout.Columns(Role.FixedStations);
        if (columns.Count > 1)
            throw sections.Layout.Ambiguity("the fixed stations", columns, "fixed_stations");
        if (columns is not [int column])
            return;
        sections.Add(Tags.FixedStations, sections.Rows.Index().Where(row => !IsFree(row.Item[column].Text))
            .Select(row => (row.Item, $"{row.Index + 1} {string.Join(' ', Stations(row.Item, column))}")));
        sections.Use(Tags.FixedStations, columns);
    }

    /// <summary>0 for anything else.</summary>
    private static int StationNumber(string text) =>
        int.TryParse(text, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out int number)
            && number <= PrecedenceGraph.MaxTasks ? number : 0;

    private bool IsFree(string text) => noNames.MeansNone(text) || text.Equals("any", StringComparison.OrdinalIgnoreCase);

    private void AddZoning(string tag, List<int> columns)
    {
        if (columns.Count == 0)
            return;
        List<Func<int, IEnumerable<int>>> partners = columns.ConvertAll(column => Partners(column, tag == Tags.PositiveZoning));
        sections.Add(tag, sections.Rows.SelectMany((row, task) =>
            partners.SelectMany(of => of(task)).Select(other => (row, $"{task + 1},{other + 1}"))));
        sections.Use(tag, columns);
    }

    /// <summary>Under "same station group", a cell is a label that the group's tasks share, even if it looks like a task.</summary>
    private Func<int, IEnumerable<int>> Partners(int column, bool isTogether)
    {
        if (!isTogether || !sections.Layout.Title(column).Contains("group", StringComparison.OrdinalIgnoreCase))
            return task => links.Read(task, column);
        ILookup<string, int> groups = sections.Rows.Index().Where(row => !IsFree(row.Item[column].Text))
            .ToLookup(row => row.Item[column].Text, row => row.Index, StringComparer.OrdinalIgnoreCase);
        return task => groups[sections.Rows[task][column].Text].Take(1).Where(first => first != task);
    }

    private IEnumerable<int> Stations(SheetRow row, int column)
    {
        Cell cell = row[column];
        string text = cell.Text.Replace(" -", "-", StringComparison.Ordinal).Replace("- ", "-", StringComparison.Ordinal);
        foreach (string range in text.Split([',', ';', ' ', '|', '/', '\n'], StringSplitOptions.RemoveEmptyEntries))
        {
            int[] ends = Array.ConvertAll(range.Split('-', '–'), StationNumber);
            if (cell.Kind is not (CellKind.Text or CellKind.Number) || ends.Length > 2 || ends[0] <= 0 || ends[^1] < ends[0])
            {
                throw sections.Sheet.Error(
                    row, column, $"{Row.Quote(cell.Text)} is not a list of stations. Write it as text, such as 2; 4-6.");
            }

            for (int station = ends[0]; station <= ends[^1]; station++)
                yield return station;
        }
    }
}
