namespace GpuBalancer.Formats;

/// <summary>A table whose cells are separated by blanks: single ones, or as many as align its columns.</summary>
internal static class BlankRows
{
    private const int SampleLines = 60;

    /// <summary>Whether the text is one. Titles of other tables have blanks too, so its rows must bear it out.</summary>
    public static bool Fit(string text)
    {
        List<TextLine> lines = [.. TextLine.All(text).TakeWhile(line => line.Text[0] != '[').Take(SampleLines)];
        int header = HeaderOf(lines);
        List<TextLine> data = [.. lines.Skip(header + 1).TakeWhile((line, index) => index == 0 || !line.EndsTable)];
        if (header >= 0 && (HeadsLinks(lines[header]) || HasTasksInColumns([lines[header], .. data])))
            return true;
        if (data.Count == 0 || data.Count(line => line.IsData) < 0.8 * data.Count)
            return false;
        if (header >= 0)
        {
            return !data.Exists(line => line.HasSeparator) || lines[header].IsWideHeader
                || data.DistinctBy(line => line.Words[0]).Count() == data.Count;
        }

        // Without a header, only tasks that are counted from 1, or a square of marks, are sure enough.
        return data.Count > 1 && (data.Index().All(line => line.Item.Words[0] == $"{line.Index + 1}")
            || data.TrueForAll(line => line.Words.Length > 2 && line.Words.All(word => word is "0" or "1")));
    }

    public static IEnumerable<SheetRow> Read(string file, string text)
    {
        List<TextLine> sample = [.. TextLine.All(text).Take(TableLayout.SampleRows)];
        int index = HeaderOf(sample);
        TextLine? header = index < 0 ? null : sample[index];
        List<TextLine> data = [.. sample.Skip(index + 1).TakeWhile(line => !line.EndsTable)];
        bool isTurned = header is not null && HasTasksInColumns([header, .. data]);
        data.RemoveAll(line => !isTurned && !line.IsData && !(header is not null && HeadsLinks(header)));
        int[]? cuts = header is null ? null : AlignedColumns.Cuts(header, data);
        bool hasWideGaps = header is { IsWideHeader: true } && data.TrueForAll(line => line.Fields.Length > 1);
        if (header is not null && cuts is null && !hasWideGaps)
            RequireOneWordEach(file, header, data);
        if (isTurned && cuts is null && data.Find(line => line.Words.Length != header!.Words.Length) is TextLine uneven)
        {
            throw new InputException($"{file}, line {uneven.Number}: the row has another number of cells than the row of the tasks. "
                + "Write - for an empty cell and no blank within one, or separate the cells with commas.");
        }

        bool isFirstTable = true;
        foreach (TextLine line in TextLine.All(text))
        {
            isFirstTable &= line.Number <= (header?.Number ?? 0) || !line.EndsTable;
            string[] cells = line.Number < header?.Number ? [line.Text]
                : isFirstTable && cuts is not null && Array.TrueForAll(cuts, line.IsBlankAt) ? AlignedColumns.Cells(line, cuts)
                : (isFirstTable ? hasWideGaps || cuts is not null : line.Fields.Length > 1) ? line.Fields
                : line.Words;
            yield return new SheetRow(line.Number, Array.ConvertAll(cells, cell => new Cell(Csv.Unescape(Unquoted(cell.Trim())))));
        }
    }

    /// <summary>The first line of the usual words that a task follows, or else the line above the first task; or -1.</summary>
    private static int HeaderOf(List<TextLine> lines)
    {
        List<TextLine> top = [.. lines.Take(TableHeader.MostTitleRows)];
        int header = top is [TextLine first, ..] && HeadsLinks(first) ? 0 : Enumerable.Range(0, Math.Max(0, top.Count - 1))
            .FirstOrDefault(index => top[index].Roles > 1 && top[index + 1] is { IsData: true, Roles: < 3 }, -1);
        header = header >= 0 ? header : HeadsMatrix(top) || HasTasksInColumns([.. top.TakeWhile(line => !line.EndsTable)]) ? 0
            : top.FindIndex(line => line.IsData) - 1;
        return header >= 0 && lines[header] is { Words.Length: > 1, HasSeparator: false } ? header : -1;
    }

    private static bool HeadsLinks(TextLine line) => line.Words is [string first, string second]
        && !LinkWords.IsPrecedence(line.Text) && ArcHeader.Ends(new SheetRow(0, [new(first), new(second)]), []).Count > 0;

    private static bool HeadsMatrix(List<TextLine> lines) =>
        lines is [{ Words.Length: > 2 } first, TextLine second, TextLine third, ..]
        && first.Words.Contains(second.Words[0]) && first.Words.Contains(third.Words[0])
        && first.Words.Distinct().Count() == first.Words.Length;

    private static bool HasTasksInColumns(List<TextLine> lines) =>
        TasksInColumns.IsOne(new Sheet("", "", lines.ConvertAll(line => new SheetRow(line.Number, [.. line.Words.Select(Cell.Of)]))));

    /// <summary>Under "Task ID Time Predecessors" every cell would slip by one. Only the last may be missing from many rows.</summary>
    private static void RequireOneWordEach(string file, TextLine header, List<TextLine> data)
    {
        int width = header.Words.Length;
        bool endsWithLinks = Heading.ReadLoosely(header.Words[^1]).IsLink;
        int whole = data.Count(line => line.Words.Length >= width);
        if (width > Math.Max(2, header.Roles) && (endsWithLinks ? 2 * whole <= data.Count : whole < data.Count))
        {
            throw new InputException($"{file}, line {header.Number}: the header has {width} words, and rows have fewer cells. "
                + "Join the words of a header with _, write - for an empty cell, or separate the cells with commas.");
        }
    }

    private static string Unquoted(string cell) => cell is ['"', .. string inner, '"'] ? inner : cell;
}
