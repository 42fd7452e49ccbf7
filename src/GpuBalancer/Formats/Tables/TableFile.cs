using GpuBalancer.Model;

namespace GpuBalancer.Formats;

/// <summary>An instance as a workbook or as separated values.</summary>
internal static class TableFile
{
    /// <summary>
    /// By content where that tells, since files get renamed: a tagged file starts with a tag, and an .IN2 file with a number alone.
    /// </summary>
    public static bool Recognises(string name, ArraySegment<byte> content)
    {
        if (IsWorkbook(content))
            return true;
        bool isNamed = Path.GetExtension(name).ToUpperInvariant() is ".CSV" or ".TSV" or ".TAB" or ".XLSX";
        List<Row> rows = Row.Split(name, TextFile.Decode(name, content[..Math.Min(content.Count, 1 << 14)]));
        if (rows.Exists(row => row.Text is ['<', .. var tag, '>'] && !tag.ContainsAny("<,;\t")) && (!isNamed || rows[0].Text[0] == '<'))
            return false;
        return isNamed || (rows is [Row first, _, ..] && !In2File.Recognises(first.Text.ToString()) && first.Text[0] != '<'
            && 2 * rows.Count(row => row.Text.ContainsAny(",;\t|")) > rows.Count);
    }

    public static List<Sheet> Sheets(string name, ArraySegment<byte> content, string? encoding, List<string> notes) =>
        IsWorkbook(content) ? XlsxSheets.Read(name, content) : CsvSheets.Read(name, content, encoding, notes);

    public static InstanceBuilder Read(string name, ArraySegment<byte> content, InstanceOptions options)
    {
        // An unknown problem is no fault of any sheet.
        options = options with { Problem = options.Problem is null ? null : ProblemType.Named(options.Problem).Name };
        List<string> notes = [];
        List<Sheet> sheets = Sheets(name, content, options.Encoding, notes);
        SideTables sides = new(sheets, options.DecimalMark);
        List<Sheet> candidates = options.Sheet is null ? Likeliest(sheets) : [Named(name, sheets, options.Sheet)];
        List<(Sheet Sheet, InstanceBuilder? Table, InputException? Error)> attempts =
            candidates.ConvertAll(sheet => Attempt(sheet, sides, options));

        // A sheet with the usual headers is a rival even if it has a mistake. Where no sheet has links, any table of numbers is.
        bool hasLinks = attempts.Exists(attempt => attempt.Table?.Arcs.Count > 0);
        bool IsRival(Sheet sheet) => TableLayout.Certainty(sheet) > 1
            || (!hasLinks && sheet.Rows.Count(row => row.Filled > 1 && row.Cells.Any(Amounts.LooksLikeOne)) > 2);
        (Sheet chosen, InstanceBuilder? table, InputException? error) =
            attempts.FindAll(attempt => attempt.Table is not null || IsRival(attempt.Sheet)) switch
            {
                [var only] => only,
                [] => attempts.Count > 0
                    ? attempts.MaxBy(attempt => attempt.Sheet.Rows.Count)
                    : throw new InputException(
                        $"{name}: the file is empty. Give one row for each task, with its name, its time and its predecessors."),
                var several =>
                    throw new InputException(
                        $"{name}: the tasks may be on sheet "
                        + $"{string.Join(" or ", several.Take(8).Select(attempt => Texts.Quote(attempt.Sheet.Name)))}. "
                        + "Say which with --sheet."),
            };
        InstanceBuilder builder = table ?? throw error!;
        builder.Source.Reading.InsertRange(0, chosen.Separator is null ? [$"sheet {Texts.Quote(chosen.Name)}"] : notes);
        if (sheets.FindAll(sheet => sheet != chosen && sheet.Rows.Count > 0 && !SideTables.IsOne(sheet)) is { Count: > 0 } others)
            builder.Source.Reading.Add($"not read: sheet {string.Join(", ", others.Take(8).Select(sheet => Texts.Quote(sheet.Name)))}");
        return builder;
    }

    private static bool IsWorkbook(ArraySegment<byte> content) => content is [0x50, 0x4B, 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..];

    private static List<Sheet> Likeliest(List<Sheet> sheets) => sheets.Where(sheet => sheet.Rows.Count > 0 && !SideTables.IsOne(sheet))
        .GroupBy(sheet => (!sheet.IsHidden, TableLayout.Certainty(sheet) is > 1 and int certainty ? certainty : 0)).MaxBy(
            group => group.Key)?.ToList() ?? [];

    private static Sheet Named(string file, List<Sheet> sheets, string name) => sheets[0].Separator is not null
        ? throw new InputException($"{file}: only a workbook has sheets. Remove --sheet.")
        : sheets.Find(sheet => sheet.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
            ?? sheets.Where((_, index) => name == $"{index + 1}").FirstOrDefault()
                ?? throw new InputException($"{file}: there is no sheet {Texts.Quote(name)}. "
                    + $"Use {string.Join(", ", sheets.Take(20).Select(sheet => Texts.Quote(sheet.Name)))}, or a number.");

    private static (Sheet, InstanceBuilder?, InputException?) Attempt(Sheet sheet, SideTables sides, InstanceOptions options)
    {
        try
        {
            return (sheet, TaskTable.Read(sheet, sides, options), null);
        }
        catch (InputException error)
        {
            return (sheet, null, error);
        }
    }
}
