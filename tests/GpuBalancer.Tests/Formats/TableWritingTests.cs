using System.IO.Compression;
using System.Xml.Linq;
using GpuBalancer.Formats;
using GpuBalancer.Papers;

namespace GpuBalancer.Tests.Formats;

public sealed class TableWritingTests : IDisposable
{
    private static readonly string[] Hostile =
        ["=1+2", "<script>alert(1)</script>", "[red]a\"b", "@SUM(A1)", "'=x", "_x0041_", "bell\u001B[31m", "a, b; c"];

    private readonly TemporaryFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [MemberData(nameof(Samples.EveryKind), MemberType = typeof(Samples))]
    public void Converting_through_every_form_loses_nothing(string kind)
    {
        string[] files = [folder.Write("a.alb", Samples.With(Samples.Text(kind, 14), "<negative zoning>\n1,14\n<fixed stations>\n1 1 2")),
            folder["b.xlsx"], folder["c.csv"], folder["d.alb"], folder["e.tsv"]];

        Assert.All(files.Zip(files.Skip(1)), pair =>
            Assert.True(Tool.Run("convert", pair.First, "--out", pair.Second) is var outcome && outcome.Status == 0, outcome.Error));

        Result original = Solver.Solve(Instance.Load(files[0]), new SolveOptions { Iterations = 40 });
        foreach (Instance copy in files.Skip(1).Select(file => Instance.Load(file)))
        {
            Assert.Equal((original.Instance.Problem, InstanceSettings.InForce(original.Instance) with { DemandShares = null }),
                (copy.Problem, InstanceSettings.InForce(copy) with { DemandShares = null }));
            Assert.Equal(original.Instance.Graph.Arcs.Order(), copy.Graph.Arcs.Order());
            Assert.Equal((1, 1), (copy.Restrictions.Apart.Count, copy.Restrictions.Allowed.Count));
            Assert.Equal(original.Solutions.Select(solution => Recomputed(original.Instance, solution)),
                original.Solutions.Select(solution => Recomputed(copy, solution)));
        }

        static string Recomputed(Instance instance, Solution solution) =>
            System.Text.Json.JsonSerializer.Serialize(instance.Verify(solution.Stations));
    }

    [Theory]
    [MemberData(nameof(Samples.EveryKind), MemberType = typeof(Samples))]
    public void Verify_reads_the_tables_that_solve_writes(string kind)
    {
        string file = folder.Write("a.alb", Samples.Text(kind, 14));
        Tool.Run("solve", file, "--iterations=5", "--out", folder["r.json"], "--out", folder["r.xlsx"], "--out", folder["r.csv"]);

        string[] expected = Tool.Run("verify", file, folder["r.json"]).Lines;

        Assert.EndsWith("0 with faults", expected[^1]);
        Assert.Equal(expected.Order(), Tool.Run("verify", file, folder["r.xlsx"]).Lines.Order());
        Assert.Equal(expected, Tool.Run("verify", file, folder["r.csv"]).Lines);
    }

    [Fact]
    public void A_plan_that_was_edited_by_hand_is_recomputed()
    {
        string file = Repository.Data("robotic-11.alb");
        string rows = "Station;Robot;Tasks\n1;4;1, 2, 3\n2;4;6 5\n2;4;4\n3;3;7\n3;3;8\n3;4;9\n4;2;10\n4;2;11\n";

        Assert.Contains("solution 1: cycle time", Tool.Run("verify", file, folder.Write("a.csv", rows)).Output);
        Assert.Contains("task 11 (station 1) comes before its predecessor",
            Tool.Run("verify", file, folder.Write("b.csv", rows.Replace("4;2;11", "1;4;11"))).Output);
        Assert.Contains("cell B9: this station's robot may be '1'",
            Tool.Run("verify", file, folder.Write("c.csv", rows.Replace("4;2;11", "4;1;11"))).Error);
    }

    [Fact]
    public void Hostile_names_stay_whole_and_inert_through_every_output()
    {
        string file = folder.Write("a.csv",
            string.Join('\n',
                Hostile.Select((name, task) => Csv.Row([name, "5", task > 0 ? Hostile[task - 1] : ""])).Prepend("task,time,predecessors")));

        Outcome outcome =
            Tool.Run("solve", file, "--stations=2", "--out", folder["r.json"], "--out", folder["r.xlsx"], "--out", folder["r.csv"]);
        Tool.Run("convert", file, folder["b.alb"]);
        Tool.Run("convert", folder["b.alb"], folder["c.xlsx"]);

        Assert.Contains(@"bell\u001B[31m", outcome.Output);
        Assert.Equal(Hostile, Instance.Load(folder["c.xlsx"]).Graph.Names);
        Assert.All(["r.json", "r.xlsx", "r.csv"],
            name => Assert.Equal(Hostile, PlanFile.Read(folder[name]).Plans(Instance.Load(file))[0].Stations.SelectMany(
                station => station.Tasks).Select(task => task.Task)));
        Assert.DoesNotMatch("(^|,)\"?[=@]", File.ReadAllText(folder["r.csv"]));
        using ZipArchive book = ZipFile.OpenRead(folder["r.xlsx"]);
        string[] formulas = [.. book.Entries.SelectMany(entry => XDocument.Load(entry.Open()).Descendants())
            .Where(node => node.Name.LocalName is "f" or "formula").Select(node => node.Value)];
        Assert.NotEmpty(formulas);
        Assert.All(Hostile.Where(name => name.Length > 4),
            name => Assert.DoesNotContain(formulas, formula => formula.Contains(name[1..], StringComparison.Ordinal)));
    }

    [Fact]
    public void A_workbook_has_the_front_with_its_figures_and_each_stations_idle_time()
    {
        Tool.Run("solve", folder.Write("a.csv", "task,time,predecessors\nA,6,\nB,3,A\nC,3,B\nD,2,C\n"), "--cycle-time=8",
            "--out", folder["r.xlsx"]);

        Dictionary<string, string[]> sheets = XlsxSheets.Read("r.xlsx", File.ReadAllBytes(folder["r.xlsx"]))
            .ToDictionary(
                sheet => sheet.Name, sheet => sheet.Rows.Select(row => string.Join('|', row.Cells.Select(cell => cell.Text))).ToArray());

        Assert.Equal(["solution|stations|line efficiency|smoothness|idle time|bottleneck station|knee|proven", "1|2|0.875|2|2|2|yes|yes"],
            sheets["Front"]);
        Assert.Equal(["solution|station|tasks|load|idle time", "1|1|1|6|2", "1|2|3|8|0"], sheets["Stations"]);
    }

    [Fact]
    public void A_formula_counts_by_its_stored_value_and_one_without_is_named()
    {
        Tool.Run("convert", folder.Write("a.csv", "task,time,predecessors\n1,77,\n2,5,1\n"), folder["a.xlsx"]);

        Assert.Equal(77, TaskGraph.Of(Instance.Load(Edit("<f>7*11</f><v>77</v>"))).Times[0]);
        Assert.Contains("cell C2: the time is an error such as #N/A, or a formula without a stored value",
            Assert.Throws<InputException>(() => Instance.Load(Edit("<f>7*11</f>"))).Message);
        Assert.Contains("unpacked, the workbook is over the limit",
            Assert.Throws<InputException>(() => Instance.Load(Edit("<v>77</v>", padding: 257))).Message);

        string Edit(string cell, int padding = 0)
        {
            File.Copy(folder["a.xlsx"], folder["b.xlsx"], overwrite: true);
            using ZipArchive book = ZipFile.Open(folder["b.xlsx"], ZipArchiveMode.Update);
            ZipArchiveEntry entry = book.GetEntry("xl/worksheets/sheet1.xml")!;
            string xml;
            using (StreamReader reader = new(entry.Open()))
                xml = System.Text.RegularExpressions.Regex.Replace(reader.ReadToEnd(), "<c[^>]*><v>77</v>", $"<c r=\"C2\">{cell}");
            entry.Delete();
            using StreamWriter writer = new(book.CreateEntry("xl/worksheets/sheet1.xml", CompressionLevel.Fastest).Open());
            writer.Write(xml);
            for (int megabyte = 0; megabyte < padding; megabyte++)
                writer.Write(new string(' ', 1 << 20));
            return folder["b.xlsx"];
        }
    }
}
