namespace GpuBalancer.Formats;

/// <summary>The second file, which holds the links of a task table.</summary>
internal static class PrecedenceFile
{
    /// <summary>Where it is: at its path as given, or else beside the table.</summary>
    public static string? PathOf(string table, InstanceOptions options)
    {
        if (options.Precedence is not string given)
            return null;
        string beside = Path.Combine(Path.GetDirectoryName(table) ?? "", given);
        return File.Exists(beside) && (options.IsPrecedenceRecorded || !File.Exists(given)) ? beside : given;
    }

    /// <summary>Its path from the table's folder, so that a result finds it from anywhere.</summary>
    public static string? Recorded(string table, InstanceOptions options) => PathOf(table, options) is string path
        ? Path.GetRelativePath(Path.GetDirectoryName(Path.GetFullPath(table))!, path).Replace(Path.DirectorySeparatorChar, '/')
        : null;

    public static LinkTable? Read(string table, InstanceOptions options)
    {
        if (PathOf(table, options) is not string path)
            return null;
        List<Sheet> sheets = TableFile.Sheets(path, TextFile.Bytes(path), options.Encoding, []);
        sheets.ForEach(RuledRows.Remove);
        sheets.RemoveAll(sheet => sheet.Rows.Count == 0 || sheet.IsHidden || SideTables.IsOne(sheet));
        if (sheets.Count == 0)
            throw new InputException($"{path}: the file is empty. Give a row for each link, under the header 'from' and 'to'.");
        if (sheets.Count > 1 && sheets.FindAll(sheet => LinkSources.HoldsOnlyLinks(sheet, hasNeighbours: true)) is [Sheet links])
            sheets = [links];
        return sheets is [Sheet only]
            ? LinkTable.Of(only) ?? throw LinkSources.Unreadable(only)
            : throw new InputException($"{path}: the links may be on {string.Join(" or on ", sheets.Select(sheet => sheet.Title))}. "
                + "Keep only the one that is meant in this file.");
    }
}
