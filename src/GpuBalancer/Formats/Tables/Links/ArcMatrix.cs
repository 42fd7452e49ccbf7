using System.Text.RegularExpressions;
using GpuBalancer.Model;

namespace GpuBalancer.Formats;

/// <summary>Links as a matrix: a mark where one task's row crosses another's column.</summary>
internal sealed partial class ArcMatrix : LinkTable
{
    private const int MostLeadingColumns = 12, LeastTasks = 3, SampleSize = 40;

    /// <summary>With more marks than this for each task, the matrix most likely lists the indirect links too.</summary>
    private const int MostDirectLinks = 20;

    private static readonly HashSet<string> Marks =
        new(StringComparer.OrdinalIgnoreCase) { "1", "x", "1.0", "1,0", "+1", "+", "*", "•", "●", "×", "✓", "✔", "true", "yes", "y", "ja" };

    private static readonly HashSet<string> Gaps =
        new(StringComparer.OrdinalIgnoreCase) { "0", "-", "–", "—", ".", "·", "0.0", "0,0", "false", "no", "n", "nein" };

    /// <summary>Null where rows and columns have no labels, and stand in the order of the tasks.</summary>
    private readonly SheetRow? header;

    private readonly List<SheetRow> body;
    private readonly int nameColumn, first, end;

    private ArcMatrix(Sheet sheet, SheetRow? header, List<SheetRow> body, int nameColumn, int first, int end)
        : base(sheet) => (this.header, this.body, this.nameColumn, this.first, this.end) = (header, body, nameColumn, first, end);

    public override bool IsHeaded => RunsForward is not null;

    public override bool HasAmounts => body.Take(SampleSize).Any(row => row.Cells.Index().Any(cell =>
        cell.Index != nameColumn && !Covers(cell.Index) && Amounts.LooksLikeOne(cell.Item)));

    /// <summary>Whether the tasks have a column, but for one. Fewer columns may as well be the models A, B and C.</summary>
    public bool IsSquare => end - first >= body.Count(row => !row[nameColumn].IsEmpty && !IsTotal(row) && row.Filled > 1) - 1;

    /// <summary>Whether its rows have a column of links too, which leaves it to be something else.</summary>
    public bool IsBesideLinks => header?.Cells.Where((cell, column) => column != nameColumn && !Covers(column))
        .Any(cell => Heading.ReadLoosely(cell.Text).IsLink) == true;

    public override string Description => $"a matrix from {Sheet.DescribeColumn(first, header?[first].Text ?? "")}";

    public override (string Forward, string Backward) Directions =>
        ("a mark says that the row's task comes before the column's", "it comes after");

    public override IEnumerable<Cell> Mentions =>
        header is null ? [] : body.Select(row => row[nameColumn]).Where(cell => !cell.IsEmpty);

    public override bool MayRunBackward => true;

    public static ArcMatrix? Find(Sheet sheet)
    {
        foreach (int index in HeaderPlaces(sheet, mostFigures: 2))
        {
            if (Headed(sheet, index) is ArcMatrix matrix)
                return matrix;
        }

        int size = sheet.Rows.Count;
        return size >= LeastTasks && sheet.Rows.Take(SampleSize).All(row => row.Filled == size && row.Cells.All(IsMarkOrGap))
            && ColumnsOf(sheet.Rows) is [int first, .., int last] && last - first + 1 == size
            ? new ArcMatrix(sheet, null, sheet.Rows, -1, first, last + 1)
            : null;
    }

    /// <summary>The matrix whose header is this row; or null. It is looked for first, since numbered tasks look like no header.</summary>
    public static ArcMatrix? Headed(Sheet sheet, int index)
    {
        SheetRow header = sheet.Rows[index];
        for (int names = 0; names < Math.Min(header.Cells.Length - 2, MostLeadingColumns); names++)
        {
            if (Amounts.LooksLikeOne(header[names]) || !sheet.Rows.Skip(index + 1).Take(SampleSize).Any(row => HasMark(row, names + 1)))
                continue;
            List<SheetRow> body = [.. sheet.Rows.Skip(index + 1).Take(PrecedenceGraph.MaxTasks + SampleSize)];
            if (Span(header, body, names) is var (first, end) && HoldsMarks(body, first, end))
                return new ArcMatrix(sheet, header, body, names, first, end) { RunsForward = Direction(sheet, index, names, first) };
        }

        return null;
    }

    /// <summary>The sheet's other columns, which may be the task table.</summary>
    public Sheet Rest()
    {
        Sheet rest = Sheet.Only(column => !Covers(column));
        int place = rest.Rows.FindIndex(row => row.Number == header?.Number);
        if (place >= 0 && !Heading.ReadLoosely(header![nameColumn].Text).IsName && nameColumn < rest.Rows[place].Cells.Length)
            rest.Rows[place].Cells[nameColumn] = new Cell("task");
        return rest;
    }

    public override IEnumerable<int> Linked(TaskNames names) =>
        (header?.Cells[first..end] ?? []).Concat(body.Where(row => !IsTotal(row) && HasMark(row, first)).Select(row => row[nameColumn]))
            .Select(cell => Find(names, cell)).Where(task => task >= 0);

    public override List<Arc> Read(TableLinks tasks)
    {
        int[] inOrder = tasks.InOrderOfRows();
        if (header is null && body.Count != inOrder.Length)
        {
            throw Sheet.Error($"the matrix has {body.Count} rows, and there are {inOrder.Length} tasks. "
                + "Head its rows and columns with the tasks.");
        }

        int[] columns =
            header is null ? inOrder : [.. Enumerable.Range(first, end - first).Select(column => TaskAt(header, column, tasks))];
        List<Arc> arcs = new(body.Sum(CountMarks));
        foreach ((int index, SheetRow row) in body.Index())
        {
            if (header is null)
                AddRow(arcs, row, inOrder[index], columns);
            else if (tasks.Names.Find(row[nameColumn].Text) >= 0 || (!IsTotal(row) && HasMark(row, first)))
                AddRow(arcs, row, TaskAt(row, nameColumn, tasks), columns);
        }

        if (IsSymmetric(arcs))
        {
            throw Sheet.Error("each mark of the matrix has its mirror image, so it does not say which task comes first. "
                + "For links, keep only the marks whose row comes before their column. Zoning goes into a column 'not with'.");
        }

        return arcs.Count > MostDirectLinks * (long)inOrder.Length ? DirectArcs.Of(arcs, inOrder.Length) : arcs;
    }

    /// <summary>1 for a mark, 0 for none, -1 for the converse of a mark, and null for anything else.</summary>
    private static int? ValueOf(Cell cell) => cell.Text switch
    {
        "" or "0" => 0,
        "1" => 1,
        "-1" => -1,
        _ => Marks.Contains(PlainDigits.Of(cell.Text)) ? 1 : Gaps.Contains(PlainDigits.Of(cell.Text)) ? 0 : null,
    };

    private static bool IsMarkOrGap(Cell cell) => ValueOf(cell) is not null;

    private static bool HasMark(SheetRow row, int from)
    {
        for (int column = from; column < row.Cells.Length; column++)
        {
            if (!IsZero(row.Cells[column].Text) && ValueOf(row.Cells[column]) is 1 or -1)
                return true;
        }

        return false;
    }

    /// <summary>Nearly every cell is, so this is asked first.</summary>
    private static bool IsZero(string text) => text is [] or ['0'];

    /// <summary>The columns that the rows' names head, each once. A mistyped name within or beside them belongs to them.</summary>
    private static (int First, int End)? Span(SheetRow header, List<SheetRow> body, int nameColumn)
    {
        HashSet<string> names =
            new(body.Select(row => row[nameColumn].Text).Where(name => name.Length > 0), StringComparer.OrdinalIgnoreCase);
        List<int> columns = [.. Enumerable.Range(nameColumn + 1, header.Cells.Length - nameColumn - 1)
            .Where(column => names.Contains(header[column].Text) || names.Contains(WithoutWord(header[column].Text)))
            .Where(column => RowLabels.Of(header[column].Text) < RowLabel.Figure)];
        if (columns.Count < Math.Clamp(names.Count - 1, 2, LeastTasks))
            return null;
        (int first, int end) = (columns[0], columns[^1] + 1);
        if (columns.Count < 0.75 * (end - first) || columns.DistinctBy(column => header[column]).Count() < columns.Count)
            return null;
        bool IsStray(int column) => end - first < names.Count && column > nameColumn && !header[column].IsEmpty
            && Heading.ReadLoosely(header[column].Text).Role is Role.Unknown or Role.Task
            && body.TrueForAll(row => IsMarkOrGap(row[column]));
        end += IsStray(end) ? 1 : 0;
        return (IsStray(first - 1) ? first - 1 : first, end);
    }

    /// <summary>Times under the robots 1, 2 and 3 are no marks. A mistake or two may be among marks.</summary>
    private static bool HoldsMarks(List<SheetRow> body, int first, int end)
    {
        List<int?> values = [.. body.Take(SampleSize).SelectMany(row =>
            Enumerable.Range(first, Math.Min(end - first, SampleSize)).Select(column => ValueOf(row[column])))];
        return values.Count(value => value is null) <= Math.Max(1, values.Count / (end - first)) && values.Contains(0);
    }

    /// <summary>By a corner such as "from \ to", or by "Predecessors" above the columns.</summary>
    private static bool? Direction(Sheet sheet, int index, int names, int first)
    {
        string above = index > 0 ? sheet.Rows[index - 1][first].Text : "";
        return LinkWords.RunsForward(sheet.Rows[index][names].Text)
            ?? (LinkWords.IsPrecedence(above) || LinkWords.EndOf(above) == LinkEnd.None ? null : LinkWords.EndOf(above) == LinkEnd.Later);
    }

    private static bool IsSymmetric(List<Arc> arcs)
    {
        if (arcs is not [Arc one, ..] || !arcs.Exists(other => other.Before == one.After && other.After == one.Before))
            return false;
        return 2 * arcs.Count(arc => arc.Before < arc.After) == arcs.Count;
    }

    /// <summary>The column of task 3 is often headed "T3" or "Task 3".</summary>
    private static string WithoutWord(string label) => TaskWord().Replace(label, "");

    private static int Find(TaskNames names, Cell label) =>
        names.Find(label.Text) is >= 0 and int task ? task : names.Find(WithoutWord(label.Text));

    [GeneratedRegex("^(?:t|task|op)[ _]?(?=[0-9]+$)", RegexOptions.IgnoreCase)]
    private static partial Regex TaskWord();

    private int CountMarks(SheetRow row)
    {
        int marks = 0;
        for (int column = first; column < Math.Min(end, row.Cells.Length); column++)
            marks += IsZero(row.Cells[column].Text) ? 0 : 1;
        return marks;
    }

    private bool Covers(int column) => column >= first && column < end;

    private bool IsName(SheetRow row, int column) => row[column].Text == row[nameColumn].Text;

    private bool IsTotal(SheetRow row) => RowLabels.Of(row[nameColumn].Text) >= RowLabel.StartsWithTotal;

    private int TaskAt(SheetRow row, int column, TableLinks tasks) => Find(tasks.Names, row[column]) is >= 0 and int task
        ? task
        : throw Sheet.Error(row, column, $"the matrix names {Texts.Quote(row[column].Text)}, which is not a task of {tasks.NameColumn}. "
            + "Correct the name, or add the task if its row is missing.");

    private void AddRow(List<Arc> arcs, SheetRow row, int task, int[] columns)
    {
        for (int column = first; column < Math.Min(end, row.Cells.Length); column++)
        {
            if (IsZero(row.Cells[column].Text))
                continue;
            (int other, int? value) = (columns[column - first], ValueOf(row.Cells[column]));

            // The diagonal is often filled, to guide the eye.
            if (value == 0 || (other == task && (value is not null || !Amounts.LooksLikeOne(row[column]) || IsName(row, column))))
                continue;
            Arc arc = value is null
                ? throw Sheet.Error(row, column, $"{Texts.Quote(row[column].Text)} is no mark of a precedence matrix. Write 1 or x for a "
                    + "link, and 0 or nothing for none. Times go into a column 'time', and setups into a table 'Forward setups'.")
                : new Arc(row, task, other);
            arcs.Add(value == 1 ? arc : arc.Reversed);
        }
    }
}
