namespace GpuBalancer.Formats.Tables;

/// <summary>
/// The tables beside the tasks: further sheets of a workbook, or further parts of a CSV file. Each is known by its name and its first
/// header.
/// </summary>
internal sealed class SideTables(List<Sheet> sheets, string? decimalMark)
{
    public const int Format = 1;
    public const string Line = "Line", Robots = "Robots", Workers = "Workers", Setups = "Setups", ToolChanges = "Tool changes",
        Distances = "Distances";

    public static readonly Dictionary<string, string> Keys = new(StringComparer.OrdinalIgnoreCase)
    {
        [Line] = "setting",
        [Robots] = "robot",
        [Workers] = "worker",
        [Setups] = "robot",
        [ToolChanges] = "from",
        [Distances] = "from",
    };

    /// <summary>The tags that are one row of the table "Line".</summary>
    public static readonly string[] Settings =
    [
        Tags.StationCount, Tags.CycleTime, Tags.MaxCycleTime, Tags.MatedStations, Tags.WorkerCost, Tags.Budget, Tags.MaxRobots,
        Tags.MaxWorkers, Tags.MaxCrew, Tags.StationCost, Tags.Shares,
        Tags.TurnTimes, Tags.Speed, Tags.OrderStrength,
    ];

    /// <summary>The tags that are columns of the tables "Robots" and "Workers".</summary>
    public static readonly (string Table, string Tag, string[] Headers)[] Columns =
    [
        (Robots, Tags.RobotCosts, ["cost"]), (Robots, Tags.RobotLimits, ["limit"]),
        (Robots, Tags.Powers, ["operating power", "standby power"]), (Workers, Tags.Workers, ["time factor", "energy factor", "cost"]),
    ];

    public string? Problem => Find(Line)?.Rows.Find(row => Is(row[0], Tags.Problem) && !row[1].IsEmpty)?[1].Text;

    /// <summary>As <see cref="TableLayout.Totals"/>. It keeps a task that looks like a total from being taken for one.</summary>
    public string? Totals => Find(Line)?.Rows.Find(row => Is(row[0], TableLayout.TotalsKey) && !row[1].IsEmpty)?[1].Text;

    public bool WasConverted => Find(Line)?.Rows.Exists(row => Is(row[0], "format")) == true;

    /// <summary>The sheets that are none of these tables.</summary>
    public IEnumerable<Sheet> Unknown => sheets.Where(sheet => !IsOne(sheet));

    public static bool IsOne(Sheet sheet) => Keys.TryGetValue(sheet.Name, out string? key)
        && (sheet.Separator is not null || (sheet.Rows is [SheetRow header, ..] && Is(header[0], key)));

    public bool Has(string name) => Find(name) is not null;

    public void AddTo(TaggedFile file, string problem, TaskNames names, int tasks, int robots)
    {
        bool IsOdd(IGrouping<string, Sheet> same) =>
            same.ToList() is not [{ Rows: [SheetRow header, ..] }] || !Is(header[0], Keys[same.Key]);
        if (sheets.FindAll(IsOne).GroupBy(sheet => sheet.Name, StringComparer.OrdinalIgnoreCase).FirstOrDefault(IsOdd) is { } odd)
        {
            throw odd.First().Error($"the table [{odd.Key}] must appear once, with a header that starts with '{Keys[odd.Key]}'. "
                + "'gpubalancer convert' gives a template.");
        }

        if (Find(Line) is Sheet line)
            AddSettings(file, line);
        foreach ((string table, string tag, string[] headers) in Columns.Where(entry => Has(entry.Table)))
            AddColumns(file, Find(table)!, tag, headers);
        foreach (var table in Columns.Where(entry => Has(entry.Table)).GroupBy(entry => entry.Table, entry => entry.Headers))
            NameUnreadColumns(file, Find(table.Key)!, [.. table.SelectMany(headers => headers)]);
        if (Find(Setups) is Sheet setups)
            AddMatrix(file, setups, Tags.Setups, names, tasks, Math.Max(robots, 1));
        if (Find(Distances) is Sheet distances)
            AddMatrix(file, distances, Tags.Distances, names, tasks, 0);
        if (Find(ToolChanges) is Sheet tools)
        {
            AddMatrix(file, tools, Tags.ToolChanges, new TaskNames(tools.Rows.Skip(1).Select((_, tool) => $"{tool + 1}")),
                tools.Rows.Count - 1, 0);
        }

        if (problem == "multi-manned" && !Has(Workers))
        {
            throw new InputException(
                $"{file.Name}: a multi-manned line needs a table '{Workers}'. Add it; 'gpubalancer convert' gives a template.");
        }
    }

    private static bool Is(Cell cell, string word) => cell.Text.Equals(word, StringComparison.OrdinalIgnoreCase);

    private static string Words(IEnumerable<decimal> values) => string.Join(' ', values.Select(value => Cell.Of(value).Text));

    private static void NameUnreadColumns(TaggedFile file, Sheet sheet, List<string> known)
    {
        foreach (Cell header in sheet.Rows[0].Cells.Skip(1).Where(cell => !cell.IsEmpty && !known.Exists(word => Is(cell, word))).Take(12))
            file.Reading.Add($"not read: column {Row.Quote(header.Text)} of table {sheet.Name}");
    }

    private Sheet? Find(string name) => sheets.Find(sheet => sheet.Name.Equals(name, StringComparison.OrdinalIgnoreCase) && IsOne(sheet));

    private Amounts AmountsOf(Sheet sheet) => new(sheet, sheet.Rows.Skip(1).SelectMany(row => row.Cells), decimalMark);

    private void AddSettings(TaggedFile file, Sheet sheet)
    {
        Amounts amounts = AmountsOf(sheet);
        foreach (SheetRow row in sheet.Rows.Skip(1).Where(row => !Is(row[0], Tags.Problem) && !Is(row[0], TableLayout.TotalsKey)
            && !row[1].IsEmpty))
        {
            (decimal Value, string? Unit)[] values = [.. Enumerable.Range(1, row.Cells.Length).TakeWhile(
                column => column == 1 || Amounts.LooksLikeOne(row[column])).Select(column => amounts.Read(row, column, row[0].Text))];
            if (Is(row[0], "format"))
            {
                if (values[0].Value > Format)
                    throw sheet.Error(row, 1, $"the table has a newer format than {Format}. Update GpuBalancer.");
                continue;
            }

            string tag = Array.Find(Settings, known => Is(row[0], known))
                ?? throw sheet.Error(row, 0, $"there is no setting {Row.Quote(row[0].Text)}. Use problem, {string.Join(", ", Settings)}.");
            string? unit = file.Peek(Tags.TimeUnit)?.Word();
            file.Add(tag, sheet.ToRow(row, "")).Rows.Add(sheet.ToRow(row, Words(values.Select(value => value.Unit is null ? value.Value
                : decimal.Round(
                    value.Value * TimeUnits.Seconds(value.Unit) / TimeUnits.Seconds(unit ?? throw sheet.Error(row, 1,
                        "this has a unit, and the tasks' times have none. Head their column 'time (s)', or write a plain number.")), 6)))));
        }
    }

    private void AddColumns(TaggedFile file, Sheet sheet, string tag, string[] headers)
    {
        int[] columns = Array.ConvertAll(headers, header => Array.FindIndex(sheet.Rows[0].Cells, cell => Is(cell, header)));
        List<SheetRow> body = sheet.Rows[1..];
        if (tag != Tags.Workers && Array.TrueForAll(columns, column => body.TrueForAll(row => row[column].IsEmpty)))
            return;
        if (Array.IndexOf(columns, -1) is >= 0 and int missing)
            throw sheet.Error($"the table {sheet.Name} has no column '{headers[missing]}'. Add it.");
        Amounts amounts = AmountsOf(sheet);
        decimal Read(SheetRow row, int column, string header) =>
            tag == Tags.RobotLimits && row[column].IsEmpty ? Lines.PrecedenceGraph.MaxTasks : amounts.Read(row, column, header).Value;
        decimal[][] values = [.. body.Select(row => columns.Select((column, place) => Read(row, column, headers[place])).ToArray())];
        file.Add(tag, sheet.ToRow(sheet.Rows[0], "")).Rows.AddRange(
            Amounts.Rounded(values, headers[0], warning => file.Warn($"{sheet.Place}: {warning}"))
                .Zip(body, (numbers, row) => sheet.ToRow(row, Words([amounts.Read(row, 0, Keys[sheet.Name]).Value, .. numbers]))));
        file.Reading.Add($"{string.Join(", ", headers)}: table {sheet.Name}");
    }

    /// <summary>Rows and columns come in any order, and an empty cell is 0. With robots, each row starts with one.</summary>
    private void AddMatrix(TaggedFile file, Sheet sheet, string tag, TaskNames names, int size, int robots)
    {
        (int from, Amounts amounts, SheetRow header) = (robots > 0 ? 1 : 0, AmountsOf(sheet), sheet.Rows[0]);
        int[] columns = [.. Enumerable.Range(from + 1, Math.Max(0, header.Cells.Length - from - 1)).Where(column => !header[column].IsEmpty)
            .OrderBy(column => Index(header, column))];
        List<(SheetRow Row, decimal Robot, int From)> body =
            [.. sheet.Rows.Skip(1).Select(row => (row, robots > 0 ? amounts.Read(row, 0, "robot").Value : 0, Index(row, from)))
                .OrderBy(entry => (entry.Item2, entry.Item3))];
        if (!columns.Select(column => Index(header, column)).SequenceEqual(Enumerable.Range(0, size))
            || body.Count != size * Math.Max(robots, 1) || body.Where((entry, place) => entry.From != place % size).Any())
        {
            throw sheet.Error($"the table {sheet.Name} needs one column and {(robots > 0 ? "for each robot " : "")}one row for each of the "
                + $"{size}. Add what is missing, and correct a name that is there twice.");
        }

        decimal[][] values =
            [.. body.Select(entry => Array.ConvertAll(
                columns, column => entry.Row[column].Text is "" or "-" ? 0 : amounts.Read(entry.Row, column, "value").Value))];
        file.Add(tag, sheet.ToRow(header, "")).Rows.AddRange(
            (robots > 0 ? Amounts.Rounded(values, "setup", warning => file.Warn($"{sheet.Place}: {warning}")) : values)
                .Zip(body, (numbers, entry) => sheet.ToRow(entry.Row, Words(robots > 0 ? [entry.Robot, .. numbers] : numbers))));
        file.Reading.Add($"{tag}: table {sheet.Name}");

        int Index(SheetRow row, int column) => names.Find(row[column].Text) is >= 0 and int index
            ? index
            : throw sheet.Error(
                row, column, $"{Row.Quote(row[column].Text)} is not known. Use the names of the task table, and number tools from 1.");
    }
}
