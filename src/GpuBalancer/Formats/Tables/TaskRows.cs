using System.Globalization;

namespace GpuBalancer.Formats.Tables;

/// <summary>Tells a table's tasks from its titles, totals and footnotes.</summary>
internal sealed class TaskRows
{
    private static readonly string[] Totals = ["total", "subtotal", "sub-total", "grand total", "sum", "summe", "zwischensumme", "gesamt",
        "suma", "somme", "soma", "totale", "totaal", "summa", "razem", "toplam", "итого", "всего", "合计", "总计", "合計",
        "합계", "average", "mean"];

    private readonly Sheet sheet;
    private readonly TableLayout layout;
    private readonly int name, time;
    private readonly List<int> links;

    public TaskRows(Sheet sheet, TableLayout layout, int time, Amounts amounts)
    {
        (this.sheet, this.layout, name, this.time) = (sheet, layout, layout.NameColumn, time);
        links = [.. layout.Columns(Role.Predecessors, Role.Successors), .. layout.UndirectedLinks];
        TaskNames all = new(layout.Body.Select(row => row[name].Text));
        HashSet<int> linked =
            [.. layout.Body.SelectMany(row => links.SelectMany(link => all.Readings(row[link]).SelectMany(list => list)))];
        int last = layout.Body.FindLastIndex(row => Amounts.LooksLikeOne(row[time]));
        bool areCodes = layout.Body.Where(row => Amounts.LooksLikeOne(row[time])).SkipLast(1)
            .All(row => row[name].Text.Length <= 2 || row[name].Text.Any(char.IsAsciiDigit));
        int lastLinked = layout.Body.Index().LastOrDefault(row => !IsLoose(row.Index)).Index;
        int lastTotal = layout.Body.FindLastIndex(row => IsTotal(row, isWhole: false));
        (decimal sum, decimal totalled, bool isPastTotal) = (0, 0, false);
        foreach ((int index, SheetRow row) in layout.Body.Index())
        {
            bool isLoose = IsLoose(index);
            bool isOdd = areCodes && row[name].Text.Length > 2 && !row[name].Text.Any(char.IsAsciiDigit);
            bool isSetOff = index > 0 && row.Number > layout.Body[index - 1].Number + 1;
            if (layout.Header is SheetRow header && row[name] == header[name] && row[time] == header[time])
                continue;
            if (row[name].IsEmpty && Rows.Count == 0 && !row.Cells.Any(Amounts.LooksLikeOne))
            {
                Unit ??= TimeUnits.Of(row[time].Text);
            }
            else if (isLoose && IsTotal(row, isWhole: !isOdd && !Adds(row, sum) && !Adds(row, sum - totalled)))
            {
                Skipped.Add(row.Number);
                (totalled, isPastTotal) = (sum, index > lastLinked && index >= lastTotal && Adds(row, sum));
            }
            else if (isLoose && row[time].IsEmpty && (row[name].IsEmpty || row[name].Text[0] == '#'
                || (row.Filled == 1 && (isOdd || row[name].Text.Count(' ') > (areCodes ? 0 : 3) || (index > last && isSetOff)))))
            {
                Skipped.Add(row.Number);
            }
            else if (isPastTotal && (isOdd || !areCodes))
            {
                BelowTotal.Add(row.Number);
            }
            else if (isLoose && index == last && Rows.Count > 2 && Adds(row, sum) && IsUnnamedTotal(row, isOdd || isSetOff))
            {
                Skipped.Add(row.Number);
            }
            else if (!row[name].IsEmpty || Rows.Count == 0 || !row[time].IsEmpty)
            {
                sum += Take(row, amounts);
            }
            else
            {
                throw sheet.Error(row, name, "this row has links, but no task and no time. Put all of a task's links into its own row.");
            }
        }

        if (Rows.Count is 0 or > Lines.PrecedenceGraph.MaxTasks)
            throw sheet.Error($"the table has {Rows.Count} tasks. Give 1 to {Lines.PrecedenceGraph.MaxTasks}.");
        if (Rows.GroupBy(row => row[name].Text).FirstOrDefault(same => same.Count() > 1)?.ToList() is [var first, var second, ..])
        {
            throw sheet.Error(
                second, name, $"the task {Row.Quote(first[name].Text)} is also in row {first.Number}. Give each task a name of its own.");
        }

        // Tasks that are numbered 1 to n keep their numbers in a tagged file.
        if (Rows.Select(row => row[name].Text).ToHashSet().SetEquals(Enumerable.Range(1, Rows.Count).Select(number => $"{number}")))
        {
            Rows.Sort((one, other) =>
                int.Parse(one[name].Text, CultureInfo.InvariantCulture) - int.Parse(other[name].Text, CultureInfo.InvariantCulture));
        }

        bool IsLoose(int index) => !linked.Contains(index) && links.TrueForAll(link => all.MeansNone(layout.Body[index][link].Text));

        bool Adds(SheetRow row, decimal total) => total > 0 && Amounts.LooksLikeOne(row[time])
            && Math.Abs(amounts.Read(row, time, "time", layout.Title(time)).Value - total) <= total / 1000;
    }

    /// <summary>By task.</summary>
    public List<SheetRow> Rows { get; } = [];

    public List<int> Skipped { get; } = [];

    /// <summary>Figures such as the takt, which often follow the total.</summary>
    public List<int> BelowTotal { get; } = [];

    /// <summary>From a row of units under the header.</summary>
    public string? Unit { get; }

    private static bool IsTotal(string text, bool isWhole) => text.ToLowerInvariant().TrimEnd(':', '.', ' ') is string word
        && Array.Exists(Totals, total => word == total
            || ((!isWhole || total.StartsWith("sub", StringComparison.Ordinal))
                && word.StartsWith(total, StringComparison.Ordinal) && (total.Length > 4 || word[total.Length] == ' ')));

    private bool IsTotal(SheetRow row, bool isWhole) =>
        row[name].IsEmpty ? row.Cells.Any(cell => IsTotal(cell.Text, isWhole: false)) : IsTotal(row[name].Text, isWhole);

    private bool IsUnnamedTotal(SheetRow row, bool standsOut)
    {
        return standsOut || row[name].IsEmpty
            || (Rows.TrueForAll(other => row[name].Text.Any(char.IsAsciiDigit) == other[name].Text.Any(char.IsAsciiDigit))
                && Rows.Exists(other => other[name].Text.Length > 2 && !other[name].Text.Any(char.IsAsciiDigit))
                ? throw sheet.Error(row, name, $"{Row.Quote(row[name].Text)} may be a task or the total, "
                    + "since its time is the sum of the others. Call it 'Total', or give it a link.")
                : false);
    }

    private decimal Take(SheetRow row, Amounts amounts)
    {
        if (row[name].IsEmpty || row[name].Kind is CellKind.Date or CellKind.Clock
            || row[name].Text is ['#', .., '!'] or XlsxSheets.NoValue)
        {
            throw sheet.Error(row, name, row[name].IsEmpty
                ? "the task has no name. Give it one."
                : $"the task's name has become {Row.Quote(row[name].Text)}. Format the cell as text, and type it again.");
        }

        if (sheet.Separator is char separator && layout.Header is SheetRow header && row.Cells.Length > header.Cells.Length
            && !row.Cells[^1].IsEmpty && !links.Contains(row.Cells.Length - 1))
        {
            throw sheet.Error(row, row.Cells.Length - 1, "the row has more cells than the header, so they may have slipped. "
                + $"Put quotation marks around a cell that holds '{separator}'.");
        }

        Rows.Add(row);
        return Amounts.LooksLikeOne(row[time]) ? amounts.Read(row, time, "time", layout.Title(time)).Value : 0;
    }
}
