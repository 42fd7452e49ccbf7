using GpuBalancer.Kernels;
using GpuBalancer.Model;

namespace GpuBalancer.Formats;

/// <summary>A row of the sheet Plan as it is written.</summary>
/// <param name="Place">Its workplace's index.</param>
/// <param name="Workplace">That workplace.</param>
/// <param name="Entry">Null in the row of a workplace without tasks.</param>
/// <param name="Task">The task's index, or -1.</param>
internal sealed record PlanRow(int Place, Workplace Workplace, AssignedTask? Entry, int Task);

/// <summary>
/// The solution that a workbook lets its user edit, and the tables of formulas that follow the edits. The sheet Plan is their only
/// input, as it is for <c>verify</c>. No formula holds any of the user's text.
/// </summary>
internal sealed class LivePlan
{
    /// <summary>What stands in place of a number that the formulas cannot give.</summary>
    public const string Unknown = "\"unknown\"";

    /// <summary>The most cells of a table of times or of setups. A larger one would make the workbook slow to open.</summary>
    public const int MostLookups = 500_000;

    public LivePlan(Instance line, IReadOnlyList<Station> stations)
    {
        (Line, Stations, Figures) = (line, stations, new Figures(line, stations));
        Rows = [.. Figures.Workplaces.SelectMany((place, index) => place.Tasks.DefaultIfEmpty()
            .Select(task => new PlanRow(index, place, task, task is null ? -1 : line.Graph.Indices[task.Task])))];
        RowsAt = Enumerable.Range(0, Rows.Length).ToLookup(row => Rows[row].Place);

        // Where the count is free, a task may be moved to a new station at the end.
        bool hasSpare = line.Goal != Goal.CycleTime && !IsSideBySide;
        Places = hasSpare ? [.. Figures.Workplaces, new Workplace { Station = stations.Count + 1 }] : [.. Figures.Workplaces];
        Choices = PlanChoice.Of(line);
        (Plan, Loads) = (new FormulaTable(PlanTables.Plan, Rows.Length), new FormulaTable("Loads", Places.Length, LoadsSheet.HeaderRow));
        (ByTask, ByPlace) = (new FormulaTable("Task workings", Rows.Length), new FormulaTable("Station workings", Places.Length));
    }

    public Instance Line { get; }

    public IReadOnlyList<Station> Stations { get; }

    public Figures Figures { get; }

    public PlanRow[] Rows { get; }

    /// <summary>By workplace.</summary>
    public ILookup<int, int> RowsAt { get; }

    /// <summary>The solution's workplaces, and perhaps a spare one.</summary>
    public Workplace[] Places { get; }

    public List<PlanChoice> Choices { get; }

    public FormulaTable Plan { get; }

    public FormulaTable Loads { get; }

    /// <summary>A row for each of <see cref="Rows"/>, wherever the user has sorted that to.</summary>
    public FormulaTable ByTask { get; }

    /// <summary>A row for each of <see cref="Places"/>.</summary>
    public FormulaTable ByPlace { get; }

    public bool IsSideBySide => Line.Has(Features.SideBySide);

    /// <summary>Whether a task's setup depends on the next one.</summary>
    public bool HasSetups => Line.Has(Features.SequenceSetups | Features.ForwardBackwardSetups | Features.Disassembly);

    public IEnumerable<int> Models => Enumerable.Range(0, Line.Models);

    public bool IsSpare(int place) => place >= Figures.Workplaces.Count;

    public PlanChoice? Choice(string column) => Choices.Find(choice => choice.Column == column);

    /// <summary>Adds a column of workings that is empty in a row without a task.</summary>
    public void AddForTasks(string name, Func<int, BookCell> cell) =>
        ByTask.Add(name, row => Rows[row].Entry is null ? BookCell.Empty : cell(row));

    /// <summary>A row's cell in the sheet Plan, wherever it is now.</summary>
    public string InPlan(string column, int row) => $"INDEX({Plan[column].Whole},{ByTask["row in plan"][row]})";

    /// <summary>A figure of the workplace that a row is at now; 0 if there is no such workplace.</summary>
    public string AtItsPlace(string column, int row) => $"IF({ByTask["place"][row]}=0,0,{ByPlace[column].At(ByTask["place"][row])})";

    /// <summary>A workplace's sum of a column of the tasks' workings.</summary>
    public string SumAt(int place, string column) => ByTask[column].SumWhere(ByTask["place"], place + 1);
}
