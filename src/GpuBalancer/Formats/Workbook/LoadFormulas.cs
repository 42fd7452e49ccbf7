using System.Globalization;
using GpuBalancer.Kernels;
using GpuBalancer.Model;

namespace GpuBalancer.Formats;

/// <summary>The formulas that add up each workplace's load, by the rules of <see cref="Checking.SequenceCheck"/>.</summary>
internal sealed class LoadFormulas(LivePlan live)
{
    private readonly Instance line = live.Line;
    private readonly FormulaTable tasks = live.ByTask, places = live.ByPlace;

    public static string WorkColumn(int model) => $"work model {model + 1}";

    public static string AttributeColumn(int attribute) => $"attribute {attribute + 1}";

    public void Add()
    {
        places.Add("tasks", place => BookCell.Of(live.Places[place].Tasks.Count, live.SumAt(place, "is task")));
        if (live.Choice("copies") is null)
            places.Add("copies", _ => BookCell.Of(1));
        foreach (int model in live.Models)
            places.Add(WorkColumn(model), place => BookCell.Of(Work(place, model), live.SumAt(place, TimeFormulas.Column(model))));
        places.Add("work", place => BookCell.Of(
            live.Places[place].Work, TimeFormulas.UnderTheMix(line, model => places[WorkColumn(model)][place], Works(place))));
        places.Add("setups", place => BookCell.Of(Setups(place), live.HasSetups ? live.SumAt(place, "setup after") : null));
        if (line.Variability is Variability variability)
            AddVariability(variability);
        places.Add("is known", place => BookCell.Flag(
            true, $"AND({places["strays"][0]}=0,{live.SumAt(place, "lacks time")}=0,{places["copies"][place]}>0)"));
        places.Add("has load", place => BookCell.Of(
            1, places["is known"][place] + (live.IsSideBySide ? $"*(1-{places["is changed"][place]})" : "")));
        places.Add("load", place => BookCell.Of(live.Places[place].Load, $"IF({places["has load"][place]}=0,0,{Load(place)})"));

        // How many stations it counts as. The line ends with the last station that a row names.
        places.Add("count", place => BookCell.Of(IsInUse(place) ? live.Places[place].Copies : 0,
            live.IsSideBySide && line.Goal == Goal.Stations && line.Has(Features.TwoSided)
                ? $"IF({places["tasks"][place]}>0,1,0)"
                : $"IF({live.Places[place].Station}>{places["last station"][0]},0,MAX({places["copies"][place]},1))"));
        places.Add("last station", _ => BookCell.Of(live.Stations.Count, $"MAX({tasks["station"].All})"), length: 1);
        if (line.Has(Features.Robots | Features.WorkerAssignment) && !live.IsSideBySide)
        {
            places.Add("has no row", place => BookCell.Flag(false, $"AND(COUNTIF({tasks["place"].All},{place + 1})=0,"
                + $"{(line.Goal == Goal.CycleTime ? "TRUE" : $"{places["count"][place]}>0")})"));
        }

        AddLimits();
    }

    public bool IsInUse(int place) => !live.IsSpare(place) && live.Figures.IsInUse(live.Places[place]);

    public double Work(int place, int model) => live.Places[place].Tasks.Sum(task => TimeFormulas.Of(task, model));

    public double Setups(int place) => live.Places[place].Tasks.Sum(task => task.Setup);

    /// <summary>A workplace's work for each model.</summary>
    public string Works(int place) => places.Across(WorkColumn(0), WorkColumn(line.Models - 1), place);

    /// <summary>Of all copies together.</summary>
    public string Margin(int place) =>
        $"{line.Variability!.Quantile.ToString("R", CultureInfo.InvariantCulture)}*{places["deviation"][place]}";

    /// <summary>Rounded up. A spreadsheet's own functions for that forgive a small excess.</summary>
    private static string Ceiling(string value) => $"(-INT(-{value}))";

    private IEnumerable<int> TasksAt(int place) => live.RowsAt[place].Select(row => live.Rows[row].Task).Where(task => task >= 0);

    /// <summary>Those who work side by side wait for each other, in chains that a spreadsheet takes for circular references.</summary>
    private string Load(int place)
    {
        if (live.IsSideBySide)
            return Texts.Number(live.Places[place].Load);
        (string busy, string copies) = ($"{places["work"][place]}+{places["setups"][place]}", places["copies"][place]);
        bool hasMargin = line.Variability?.SquaredMargins is not null;
        if (line.Goal == Goal.Stations || (!hasMargin && line.MaxCopies == 1))
            return $"ROUND(({busy}{(hasMargin ? $"+{Margin(place)}" : "")})/{copies},9)";

        // A load that is an objective is rounded up to the line's scale.
        int factor = line.LoadScale.Factor;
        string margin = hasMargin ? $"+{Ceiling($"SQRT({live.SumAt(place, "squared margin")})")}" : "";
        return $"ROUND({Ceiling($"(ROUND(({busy})*{factor},0){margin})/{copies}")}/{factor},9)";
    }

    private void AddVariability(Variability variability)
    {
        live.AddForTasks("variance", row => new BookCell(
            Cell.Of((decimal)(variability.Deviations[live.Rows[row].Task] * variability.Deviations[live.Rows[row].Task]))));
        if (variability.SquaredMargins is long[] squares)
            live.AddForTasks("squared margin", row => new BookCell(Cell.Of((decimal)squares[live.Rows[row].Task])));
        places.Add("deviation", place => BookCell.Of(variability.Deviation(TasksAt(place)), $"SQRT({live.SumAt(place, "variance")})"));
    }

    private void AddLimits()
    {
        foreach ((int index, TaskAttribute attribute) in line.Limits.Attributes.Index())
            live.AddForTasks(AttributeColumn(index), row => BookCell.Of(attribute.Scale.ToUnits(attribute.Amounts[live.Rows[row].Task])));
        if (line.Limits.Machines.Length == 0)
            return;

        // The tasks that use a machine at a station share it, so that their shares add up to the station's count of machines.
        int Machine(PlanRow row) => row.Task < 0 ? 0 : line.Limits.MachineOf[row.Task] + 1;
        var users = live.Rows.CountBy(row => (row.Workplace.Station, Machine(row))).ToDictionary();
        live.AddForTasks("machine", row => BookCell.Of(Machine(live.Rows[row])));
        live.AddForTasks("share of machine", row => Machine(live.Rows[row]) is > 0 and int machine
            ? BookCell.Of(1.0 / users[(live.Rows[row].Workplace.Station, machine)],
                $"1/COUNTIFS({tasks["station"].All},{tasks["station"][row]},{tasks["machine"].All},{machine})")
            : BookCell.Empty);
    }
}
