using GpuBalancer.Problems.Cobot;
using Time = (decimal Value, string? Unit);

namespace GpuBalancer.Formats.Tables;

/// <summary>Reads a task table's times. They keep their unit; if they come in several, all become seconds.</summary>
internal sealed class TimeColumns(TaskSections sections, Amounts amounts, TaskNames names, List<int> columns)
{
    private readonly string[] titles = [.. columns.Select(sections.Layout.Title)];

    /// <param name="unitRow">The unit that a row under the header gives.</param>
    public void Add(string? unitRow)
    {
        string?[] headed = Array.ConvertAll(titles, title => Amounts.UnitOf(title) ?? unitRow);
        Time?[][] cells = [.. sections.Rows.Select(row => headed.Select((unit, place) => Read(row, place, unit)).ToArray())];
        string?[] units = [.. cells.SelectMany(row => row).Where(cell => cell?.Value > 0).Select(cell => cell!.Value.Unit).Distinct()];
        bool isMixed = units.Length > 1;
        if (isMixed && Array.FindIndex(cells, row => row.Any(IsBare)) is >= 0 and int bare)
        {
            throw sections.Sheet.Error(sections.Rows[bare], columns[Array.FindIndex(cells[bare], IsBare)],
                "this time has no unit, and others have one or are clock times. Write them all alike.");
        }

        decimal[][] values = Array.ConvertAll(cells, row => Array.ConvertAll(row, InCommonUnit));
        values = Amounts.Rounded(values, "time", sections.Warn);
        if (sections.Shape.Problem == "cobot")
        {
            values = [.. values.Zip(
                cells, (row, read) => row.Zip(read, (value, cell) => cell is null ? CobotReader.ImpossibleInFile : value).ToArray())];
        }

        string? common = isMixed ? "s" : units.FirstOrDefault();
        sections.Add(Tags.TimeUnit, common);
        sections.AddValues(Tags.TaskTimes, values, sections.Shape is { Problem: "two-sided", Models: > 0 });

        // 1:30 could be hours or minutes, so the first such cell is shown as it was read.
        Cell first = sections.Rows[0][columns[0]];
        string example = first.Kind == CellKind.Text && first.Text.Count(':') == 1 ? $" ({first.Text} is {values[0][0]})" : "";
        sections.Use(common is null ? "times" : $"times in {common}{example}", columns);

        decimal InCommonUnit(Time? cell) => cell?.Value * (isMixed ? Amounts.Seconds(cell?.Unit ?? "s") : 1) ?? 0;
    }

    private static bool IsBare(Time? cell) => cell is { Value: > 0, Unit: null };

    /// <summary>Null where a cobot cannot do the task, or a model lacks it.</summary>
    private Time? Read(SheetRow row, int place, string? headedUnit)
    {
        Cell cell = row[columns[place]];
        bool mayBeNone = (sections.Shape.Problem == "cobot" && place > 0) || sections.Shape.Models > 0;
        if (mayBeNone && names.MeansNone(cell.Text) && !Amounts.LooksLikeOne(cell))
            return null;
        (decimal value, string? unit) = amounts.Read(row, columns[place], "time", titles[place]);
        return (value, unit ?? headedUnit);
    }
}
