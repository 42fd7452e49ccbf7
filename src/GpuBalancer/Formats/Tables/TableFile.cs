using GpuBalancer.Model;

namespace GpuBalancer.Formats;

/// <summary>An instance as a workbook, as separated values or as JSON.</summary>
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
        string start = Start(name, content);
        List<Row> rows = Row.Split(name, start);
        if (rows.Exists(row => row.Text is ['<', .. var tag, '>'] && !tag.ContainsAny("<,;\t")) && (!isNamed || rows[0].Text[0] == '<'))
            return false;
        if (isNamed || JsonSheets.Recognises(name, start))
            return true;
        return rows is [Row first, _, ..] && !In2File.Recognises(first.Text.ToString()) && first.Text[0] != '<'
            && (2 * rows.Count(row => row.Text.ContainsAny(",;\t|")) > rows.Count || BlankRows.Fit(start));
    }

    public static List<Sheet> Sheets(string name, ArraySegment<byte> content, string? encoding, List<string> notes) =>
        IsWorkbook(content) ? XlsxSheets.Read(name, content)
        : JsonSheets.Recognises(name, Start(name, content)) ? JsonSheets.Read(name, content, notes)
        : CsvSheets.Read(name, content, encoding, notes);

    public static InstanceBuilder Read(string name, ArraySegment<byte> content, InstanceOptions options)
    {
        // An unknown problem is no fault of any sheet.
        options = options with { Problem = options.Problem is null ? null : ProblemType.Named(options.Problem).Name };
        List<string> notes = [];
        List<Sheet> sheets = Sheets(name, content, options.Encoding, notes);
        sheets.ForEach(RuledRows.Remove);
        SideTables sides = new(sheets, options.DecimalMark);
        sheets.FindAll(SideTables.IsOne).ForEach(sheet => sheet.RequireSize());
        LinkTable? secondFile = PrecedenceFile.Read(name, options);
        (Sheet chosen, InstanceBuilder builder) =
            new SheetChoice(name, sheets, options, (sheet, given) => TaskTable.Read(sheet, sides, given, secondFile)).Choose();
        builder.Source.Reading.InsertRange(0, chosen is { Separator: null, Name.Length: > 0 } ? [chosen.Title, .. notes] : notes);
        return builder;
    }

    private static bool IsWorkbook(ArraySegment<byte> content) => content is [0x50, 0x4B, 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..];

    private static string Start(string name, ArraySegment<byte> content) =>
        TextFile.Decode(name, content[..Math.Min(content.Count, 1 << 14)]);
}
