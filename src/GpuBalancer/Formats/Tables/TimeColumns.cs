using System.Text.RegularExpressions;
using GpuBalancer.Problems.Cobot;
using Time = (decimal Value, string? Unit);

namespace GpuBalancer.Formats.Tables;

/// <summary>Reads a task table's times. They keep their unit; if they come in several, all become seconds.</summary>
internal sealed partial class TimeColumns(TaskSections sections, Amounts amounts, TaskNames names, List<int> columns)
{
    private readonly string[] titles = [.. columns.Select(sections.Layout.Title)];

    /// <param name="unitRow">The unit that a row under the header gives.</param>
    public void Add(string? unitRow)
    {
        string?[] headed = Array.ConvertAll(titles, title => TimeUnits.Of(title) ?? unitRow);
        int unitColumn = UnitColumn();
        Time?[][] cells = [.. sections.Rows.Select(
            row => headed.Select((unit, place) => Read(row, place, TimeUnits.Named(row[unitColumn].Text) ?? unit)).ToArray())];
        if (AreMinutesTakenForHours(cells))
        {
            sections.Warn("the times have become hours and minutes. They are read as minutes and seconds, as the header says.");
            cells = Array.ConvertAll(cells, row => Array.ConvertAll(row, cell => cell is Time time ? (time.Value / 60, time.Unit) : cell));
        }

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
        sections.Use("units", unitColumn < 0 ? [] : [unitColumn]);

        decimal InCommonUnit(Time? cell) => cell?.Value * (isMixed ? TimeUnits.Seconds(cell?.Unit ?? "s") : 1) ?? 0;
    }

    private static bool IsBare(Time? cell) => cell is { Value: > 0, Unit: null };

    [GeneratedRegex(@"(?<![:\p{L}])m(?:m|in)?:s", RegexOptions.IgnoreCase)]
    private static partial Regex MinutesAndSeconds();

    [GeneratedRegex(@"(?<!\p{L})mm?[.,]ss", RegexOptions.IgnoreCase)]
    private static partial Regex SecondsAsDecimals();

    /// <summary>A column that names each row's unit; or -1.</summary>
    private int UnitColumn() => sections.Layout.Columns(Role.Unknown, Role.Time).FirstOrDefault(
        column => sections.Rows.TrueForAll(row => TimeUnits.Named(row[column].Text) is not null), -1);

    /// <summary>A spreadsheet stores a typed 1:30 as 1:30:00. Whole minutes below ten are likelier to be meant so.</summary>
    private bool AreMinutesTakenForHours(Time?[][] cells) => Array.TrueForAll(titles, MinutesAndSeconds().IsMatch)
        && sections.Rows.TrueForAll(row => columns.TrueForAll(column => row[column].Text.Split(':') is [_, _, "00"] or ["" or "-" or "0"]))
        && cells.Any(row => row.Any(cell => cell?.Value >= 600));

    /// <summary>Null where a cobot cannot do the task, or a model lacks it.</summary>
    private Time? Read(SheetRow row, int place, string? headedUnit)
    {
        Cell cell = row[columns[place]];
        bool mayBeNone = (sections.Shape.Problem == "cobot" && place > 0) || sections.Shape.Models > 0;
        if (mayBeNone && names.MeansNone(cell.Text) && !Amounts.LooksLikeOne(cell))
            return null;
        (decimal value, string? unit) = amounts.Read(row, columns[place], "time", titles[place]);
        return unit is null && SecondsAsDecimals().IsMatch(titles[place])
            ? (60 * Math.Floor(value) + 100 * (value % 1), "s")
            : (value, unit ?? headedUnit);
    }
}
