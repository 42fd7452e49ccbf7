using System.Xml.Linq;
using GpuBalancer.Formats;

namespace GpuBalancer.Tests.Formats;

public sealed class WorkbookLayoutTests : IDisposable
{
    private const string Table = """
        task,description,time (min),predecessors,Station,part no,price,note
        A,Fit the frame,6,,7,007,1.50,=1+2
        B,,3,A,7,12,2,
        C,,3,B,8,13,2.25,"glue, then wait"
        D,,2,C,8,14,,

        """;

    private readonly TemporaryFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_workbook_opens_on_the_plan_with_units_and_the_users_own_columns()
    {
        Workbook book = Solved(Table, "--cycle-time=8");

        Assert.Equal(["Plan", "Loads", "Front", "Stations", "Line"],
            book.Sheets.Where(sheet => !sheet.IsHidden).Select(sheet => sheet.Name));
        Assert.Equal(
            [
                "solution|station|task|description|time (min)|station load (min)|remark|row key"
                + "|predecessors|Station (given)|part no|price|note",
                "1|1|A|Fit the frame|6|6||1||7|007|1.5|=1+2",
            ],
            book.Lines("Plan")[..2]);
        Assert.Equal([CellKind.Number, CellKind.Text, CellKind.Number, CellKind.Text],
            book["Plan"].Rows[1].Cells[9..].Select(cell => cell.Kind));
        Assert.Equal(
            [
                "cycle time (min)|stations|line efficiency|idle time (min)|smoothness (min)|bottleneck station", "8|2|0.875|2|2|2",
                "station|tasks|load (min)|idle time (min)|utilisation", "1|1|6|2|0.75", "2|3|8|0|1", "3",
            ],
            book.Lines("Loads")[2..]);
        Assert.Contains("formatCode=\"0.0%\"", book.Part("xl/styles.xml"));
    }

    [Fact]
    public void A_stored_result_gets_the_users_columns_from_its_instance()
    {
        Workbook direct = Solved(Table, "--cycle-time=8", "--out", folder["r.json"]);

        Result.Load(folder["r.json"], Instance.Load(folder["a.csv"], new InstanceOptions { CycleTime = 8 })).Save(folder["later.xlsx"]);

        Assert.Equal(direct.Lines("Plan"), new Workbook(folder["later.xlsx"]).Lines("Plan"));
    }

    [Fact]
    public void A_column_of_the_users_that_looks_like_the_tasks_is_not_read_for_them()
    {
        Workbook book = Solved("task,time,predecessors,No\n1,6,,3\n2,3,1,1\n3,3,2,2\n", "--cycle-time=6", "--columns=task=A");

        Assert.Equal(0, Tool.Run("verify", folder["a.csv"], book.Path).Status);
    }

    [Fact]
    public void The_chart_stacks_a_block_for_each_task_whatever_its_name()
    {
        Workbook book = Solved("task,time,predecessors\n<a&b>,6,\n\"5\"\" bolt\",3,<a&b>\nbell\u001B,3,\n", "--stations=2");

        var chart = XDocument.Parse(book.Part("xl/charts/chart1.xml"));

        Assert.Contains(chart.Descendants(), node => node.Name.LocalName == "grouping" && (string?)node.Attribute("val") == "stacked");
        Assert.Equal(["\"5” bolt\";;;", "\"<a&b>\";;;", "\"bell \";;;"], chart.Descendants()
            .Where(node => node.Parent?.Name.LocalName == "dLbls").Attributes("formatCode")
            .Select(code => code.Value).Order(StringComparer.Ordinal));
    }

    [Fact]
    public void The_cells_of_a_large_plan_grow_with_its_tasks_and_not_with_tasks_times_stations()
    {
        InstanceBuilder line = new("large") { Settings = new LineSettings { Stations = 300 } };
        for (int task = 1; task <= 3000; task++)
            line.Tasks.Add(new LineTask($"{task}") { Times = [1 + task % 7] });

        PlannedLines.InOrder(line.Build(), 10).Save(folder["r.xlsx"]);

        Assert.InRange(new Workbook(folder["r.xlsx"]).Sheets.Sum(sheet => sheet.Rows.Sum(row => row.Filled)), 3000, 25 * 3000);
    }

    private Workbook Solved(string table, params string[] options)
    {
        Outcome outcome = Tool.Run(["solve", folder.Write("a.csv", table), "--out", folder["r.xlsx"], .. options]);
        Assert.True(outcome.Status == 0, outcome.Error);
        return new Workbook(folder["r.xlsx"]);
    }
}
