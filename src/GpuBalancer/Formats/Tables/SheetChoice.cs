using GpuBalancer.Model;

namespace GpuBalancer.Formats;

/// <summary>Chooses the sheet that holds the tasks, and stops where more than one could.</summary>
internal sealed class SheetChoice(
    string file, List<Sheet> sheets, InstanceOptions options, Func<Sheet, InstanceOptions, InstanceBuilder> read)
{
    public (Sheet Sheet, InstanceBuilder Table) Choose()
    {
        List<Sheet> filled = sheets.FindAll(sheet => sheet.Rows.Count > 0 && !SideTables.IsOne(sheet));
        List<Sheet> eligible =
            options.Sheet is null ? filled.FindAll(sheet => !HoldsOnlyLinks(sheet, filled.Count > 1)) : [Named(options.Sheet)];
        if (eligible.Count == 0)
        {
            throw new InputException(filled.Count == 0
                ? $"{file}: the file is empty. Give one row for each task, with its name, its time and its predecessors."
                : $"{file}: this holds links, but no times. Name the table of the tasks and their times, and this file with --precedence.");
        }

        List<Attempt> attempts = Likeliest(eligible).ConvertAll(sheet => Try(sheet, options));

        // A sheet with the usual headers is a rival even if it has a mistake. Where no sheet has links, any table of numbers is.
        bool hasLinks = attempts.Exists(attempt => attempt.Table?.Arcs.Count > 0);
        List<Attempt> rivals = attempts.FindAll(attempt =>
            attempt.Table is not null || Certainty(attempt.Sheet) > 1 || (!hasLinks && HoldsNumbers(attempt.Sheet)));
        if (rivals.TrueForAll(rival => rival.Table is null) && rivals.FindAll(rival => IsNamedForTimes(rival.Sheet)) is [Attempt named])
            rivals = [named];
        List<Sheet> others = eligible.FindAll(sheet => HoldsNumbers(sheet) && !rivals.Exists(rival => rival.Sheet == sheet));
        if (rivals.Count > 1)
        {
            throw new InputException($"{file}: the tasks may be on {rivals[0].Sheet.Title} or "
                + $"{string.Join(" or ", rivals.Skip(1).Select(rival => rival.Sheet).Concat(others).Select(Quoted))}. "
                + $"Say which, as in {Texts.Typed("--sheet", rivals[0].Sheet.Name)}.");
        }

        Attempt chosen = rivals.FirstOrDefault() ?? attempts.MaxBy(attempt => attempt.Sheet.Rows.Count)!;
        return (chosen.Sheet, chosen.Table ?? throw Refusal(chosen, eligible));
    }

    private static string Quoted(Sheet sheet) => Texts.Quote(sheet.Name);

    private static int Certainty(Sheet sheet) => TasksInColumns.IsOne(sheet) ? 3 : TableHeader.Certainty(sheet);

    private static bool HoldsNumbers(Sheet sheet) => sheet.Rows.Where(Amounts.AreIn).Skip(2).Any();

    private static bool IsNamedForTimes(Sheet sheet) => Heading.ReadLoosely(sheet.Name).Role is Role.Time or Role.Task;

    private static List<Sheet> Likeliest(List<Sheet> sheets) => sheets is [_] ? sheets
        : [.. sheets.GroupBy(sheet => (!sheet.IsHidden, Certainty(sheet) is > 1 and int certainty ? certainty : 0))
            .MaxBy(group => group.Key)!];

    /// <summary>Whoever names the columns knows what they hold.</summary>
    private bool HoldsOnlyLinks(Sheet sheet, bool hasNeighbours) =>
        (sheet.Separator is not null && sheet.Name.Length > 0)
        || ((hasNeighbours || options.Columns is null) && LinkSources.HoldsOnlyLinks(sheet, hasNeighbours));

    private Sheet Named(string name) => sheets[0].Separator is not null
        ? throw new InputException($"{file}: only a workbook has sheets. Remove --sheet.")
        : sheets.Find(sheet => sheet.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
            ?? sheets.Where((_, index) => name == $"{index + 1}").FirstOrDefault()
            ?? throw new InputException(
                $"{file}: there is no sheet {Texts.Quote(name)}. Use {string.Join(", ", sheets.Select(Quoted))}, or a number.");

    private Attempt Try(Sheet sheet, InstanceOptions given)
    {
        try
        {
            return new Attempt(sheet, read(sheet, given), null);
        }
        catch (InputException error)
        {
            return new Attempt(sheet, null, error);
        }
    }

    /// <summary>Adds the other ways to read the file that are known to succeed.</summary>
    private InputException Refusal(Attempt failed, List<Sheet> eligible)
    {
        ColumnOptions columns = new(options.Columns);
        bool mayBeTurned = columns[ColumnOptions.Layout] is null && Certainty(failed.Sheet) < 2 && TasksInColumns.MayBeOne(failed.Sheet)
            && Try(failed.Sheet, options with { Columns = columns.TextWith(ColumnOptions.Layout, "columns") }).Table is not null;
        List<Sheet> others = eligible.FindAll(sheet => sheet != failed.Sheet && Try(sheet, options).Table is not null);
        return !mayBeTurned && others.Count == 0 ? failed.Error! : new InputException(failed.Error!.Message
            + (mayBeTurned ? $" If each task has a column, say {columns.With(ColumnOptions.Layout, "columns")}." : "")
            + (others.Count == 0 ? "" : $" If the tasks are on another sheet, say {string.Join(" or ", others.Select(Option))}."));

        static string Option(Sheet sheet) => Texts.Typed("--sheet", sheet.Name);
    }

    private sealed record Attempt(Sheet Sheet, InstanceBuilder? Table, InputException? Error);
}
