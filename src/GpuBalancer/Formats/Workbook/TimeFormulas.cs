using GpuBalancer.Checking;
using GpuBalancer.Kernels;
using GpuBalancer.Model;

namespace GpuBalancer.Formats;

/// <summary>The formulas for each task's time at the workplace that it is at now.</summary>
internal sealed class TimeFormulas(LivePlan live)
{
    private readonly Instance line = live.Line;
    private readonly FormulaTable tasks = live.ByTask;
    private readonly EquipmentCheck equipment = new(live.Line, []);

    /// <summary>Whether a task takes the same time everywhere. Then the sheet Plan holds it, and the workings read it there.</summary>
    public bool AreFixed => Ways == 1 && !live.IsSideBySide;

    /// <summary>Whether the workbook holds every time that a move may need.</summary>
    public bool AreComplete => Ways == 1 || line.Has(Features.MultiManned)
        || ((long)Ways * Tables * live.Rows.Length <= LivePlan.MostLookups && Ways * Tables < XlsxWriter.MostColumns / 2);

    /// <summary>Robot types or workers; on a cobot line, each cobot or none, without a worker and with one.</summary>
    private int Ways => line.Has(Features.Cobots) ? 2 * (line.Fleet.Types + 1) : Doer?.Values.Length ?? 1;

    private int Tables => line.Models + (line.Has(Features.Cobots) ? 1 : 0);

    private PlanChoice? Doer => live.Choice("robot") ?? live.Choice("worker");

    public static string Column(int model) => $"time model {model + 1}";

    /// <summary>Under the average mix the mean, and otherwise the largest.</summary>
    public static string UnderTheMix(Instance line, Func<int, string> ofModel, string range) => line.Models == 1 ? ofModel(0)
        : line.Has(Features.AverageMix)
            ? $"({string.Join('+', line.Shares.Select((share, model) => $"{share}*{ofModel(model)}"))})/{line.Shares.Sum()}"
            : $"MAX({range})";

    /// <summary>As solved.</summary>
    public static double Of(AssignedTask task, int model) => task.Starts.Count > 0 ? task.Finishes[model] - task.Starts[model]
        : task.ModelTimes.Count > 0 ? task.ModelTimes[model] : task.Time;

    public void Add()
    {
        if (!AreFixed)
            live.AddForTasks("way", row => BookCell.Of(SolvedWay(row), Way(row)));
        foreach (int model in live.Models)
            live.AddForTasks(Column(model), row => BookCell.Of(Of(live.Rows[row].Entry!, model), Time(row, model)));
        live.AddForTasks("lacks time", row => BookCell.Flag(false,
            $"COUNT({Times(row)}{(live.HasSetups ? $",{tasks["setup after"][row]}" : "")})<{line.Models + (live.HasSetups ? 1 : 0)}"));
        live.AddForTasks("time", row => BookCell.Of(live.Rows[row].Entry!.Time, $"IF(COUNT({Times(row)})<{line.Models},{LivePlan.Unknown},"
            + $"{UnderTheMix(line, model => tasks[Column(model)][row], Times(row))})"));
        if (AreFixed)
        {
            live.AddForTasks("is retimed", row => BookCell.Flag(false, string.Join('+', live.Models.Select(
                model => $"({tasks[Column(model)][row]}<>{Texts.Number(Of(live.Rows[row].Entry!, model))})")) + ">0"));
        }

        if (line.Has(Features.Cobots))
        {
            live.AddForTasks("done by", row => BookCell.Of(
                live.Rows[row].Entry!.Mode, $"{LookUp("done by", row, $"\"{live.Rows[row].Entry!.Mode}\"")}&\"\""));
        }

        if (line.Has(Features.MultiManned))
            tasks.Add("time factors", worker => BookCell.Of(line.Workforce.TimeFactors[worker]), line.Workforce.Count);
        else if (!AreFixed && AreComplete)
            AddTables();
    }

    private static string ByWay(string table, int way) => $"{table}, way {way + 1}";

    private string Times(int row) => tasks.Across(Column(0), Column(line.Models - 1), row);

    private int SolvedWay(int row) => line.Has(Features.Cobots)
        ? 2 * (live.Choice("robot")!.SolvedFor(live.Rows[row]) - 1) + live.Choice("worker")!.SolvedFor(live.Rows[row])
        : Doer?.SolvedFor(live.Rows[row]) ?? 1;

    /// <summary>From 1; 0 where it is not known.</summary>
    private string? Way(int row)
    {
        if (!line.Has(Features.Cobots))
            return Doer is null ? null : Doer.IsVoted ? live.AtItsPlace(Doer.Column, row) : tasks[Doer.Column][row];
        (string robot, string worker) = (live.AtItsPlace("robot", row), live.AtItsPlace("worker", row));
        return $"IF({robot}*{worker}=0,0,2*({robot}-1)+{worker})";
    }

    private string Time(int row, int model)
    {
        if (AreFixed)
            return live.InPlan(line.Models == 1 ? "time" : Column(model), row);
        if (!line.Has(Features.MultiManned))
            return LookUp(Column(model), row, Texts.Number(Of(live.Rows[row].Entry!, model)));
        return $"IF({tasks["way"][row]}=0,{LivePlan.Unknown},"
            + $"{line.Times[live.Rows[row].Task][model][0]}*{tasks["time factors"].At(tasks["way"][row])}/{line.LoadScale.Factor})";
    }

    private string LookUp(string table, int row, string solved) => AreComplete
        ? $"IF({tasks["way"][row]}=0,{LivePlan.Unknown},"
            + $"INDEX({tasks.Across(ByWay(table, 0), ByWay(table, Ways - 1), row)},1,{tasks["way"][row]}))"
        : $"IF({tasks["way"][row]}={SolvedWay(row)},{solved},{LivePlan.Unknown})";

    private void AddTables()
    {
        foreach (int model in live.Models)
        {
            AddTable(Column(model), (task, way) => Fastest(task, model, way).Time is int time and not LineTables.Impossible
                ? BookCell.Of(line.LoadScale.ToUnits(time))
                : BookCell.Of("impossible"));
        }

        if (line.Has(Features.Cobots))
        {
            AddTable("done by", (task, way) => BookCell.Of(
                live.Models.Select(model => Fastest(task, model, way).Mode).Distinct().ToList() is [string common] ? common : null));
        }
    }

    private void AddTable(string table, Func<int, int, BookCell> ofTaskAndWay)
    {
        foreach (int way in Enumerable.Range(0, Ways))
            live.AddForTasks(ByWay(table, way), row => ofTaskAndWay(live.Rows[row].Task, way));
    }

    private (string? Mode, int Time) Fastest(int task, int model, int way) => line.Has(Features.Cobots)
        ? equipment.FastestMode(new Workplace { Robot = way < 2 ? null : way / 2, IsStaffed = way % 2 == 1 }, task, model, null)
        : (null, line.Times[task][model][way]);
}
