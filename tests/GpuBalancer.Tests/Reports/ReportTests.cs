using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using GpuBalancer.Formats;

namespace GpuBalancer.Tests.Reports;

public sealed class ReportTests(Browser browser) : IClassFixture<Browser>, IDisposable
{
    private readonly TemporaryFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("simple-45.alb")]
    [InlineData("robotic-11.alb")]
    [InlineData("cobot-11.alb")]
    [InlineData("multi-manned-9.alb")]
    [InlineData("two-sided-10.alb")]
    [InlineData("disassembly-camera.alb")]
    public async Task A_picked_solution_shows_the_numbers_of_the_result_file(string name)
    {
        JsonArray solutions = Solve(Repository.Data(name))["solutions"]!.AsArray();
        await using Tab tab = await browser.Open(folder["r.html"]);

        if (solutions.Count > 1)
            await tab.Page.ClickAsync("#front [aria-description=solutions] circle");
        await tab.Page.Keyboard.PressAsync("ArrowRight");

        int picked = solutions.Count == 1 ? 0 : int.Parse((await tab.Texts("#picked"))[0].Split(' ', ':')[1]) - 1;
        JsonNode solution = solutions[picked]!;
        string[] facts = await tab.Texts("#solution dd");
        string[][] loads = await tab.Table("#solution");
        Assert.InRange(picked, Math.Min(1, solutions.Count - 1), 3);
        Assert.Equal(solution["objectives"]!.AsArray().Select(value => Math.Round((double)value!, 5)),
            facts[..solution["objectives"]!.AsArray().Count].Select(text => Math.Round(double.Parse(text), 5)));
        Assert.Contains($"{100 * (double)solution["efficiency"]!:F1}%", facts);
        Assert.Equal(
            solution["stations"]!.AsArray().Select(station => Math.Round((double)station!["load"]!, 4)),
            loads[1..].GroupBy(row => row[0].TrimEnd('L', 'R'), row => Math.Round(double.Parse(row[Array.IndexOf(loads[0], "load")]), 4))
                .Select(station => station.Max()));
        Assert.Equal(solution["stations"]!.AsArray().Count, (await tab.Texts("#sheets section")).Length);
        Assert.Equal(Tool.Run("verify", Repository.Data(name), folder["r.json"]).Lines[picked].Split(':')[1],
            Tool.Run("verify", Repository.Data(name), folder.Write("plan.csv", await tab.Download("#csv"))).Lines[0].Split(':')[1]);
        Assert.Equal("svg", XDocument.Parse(await tab.Download("#solution .chart button")).Root!.Name.LocalName);
        Assert.Equal((await tab.Texts(".chart svg")).Length, (await tab.Texts(".chart details")).Length);
    }

    [Fact]
    public async Task A_single_solution_opens_on_its_yamazumi_chart_and_shows_its_objective_over_time()
    {
        JsonNode result = Solve(Repository.Data("simple-45.alb"), "--stations=7");
        await using Tab tab = await browser.Open(folder["r.html"]);

        Assert.Equal("Yamazumi chart", (await tab.Texts("h3"))[0]);
        Assert.DoesNotMatch("(?i)knee|front", (await tab.Texts("main"))[0]);
        Assert.Equal([$"{result["solutions"]![0]!["objectives"]![0]}", $"{result["bounds"]![0]}"], (await tab.Table("#progress"))[^1][1..]);
    }

    [Fact]
    public async Task A_front_shows_its_hypervolume_over_time_and_an_older_file_only_its_size()
    {
        JsonNode result = Solve(Repository.Data("robotic-11.alb"));
        JsonArray steps = result["run"]!["progress"]!.AsArray();
        await using Tab tab = await browser.Open(folder["r.html"]);

        Assert.Equal(steps.Select(step => (double?)step!["hypervolume_share"]).OfType<double>().Select(share => Math.Round(100 * share, 4)),
            (await tab.Table("#progress"))[1..].Select(row => Math.Round(double.Parse(row[1]), 4)));

        Tool.Run("report", folder.Write("old.json", Regex.Replace(result.ToJsonString(), @",""best"":[^}]*", "")));
        await using Tab older = await browser.Open(folder["old.html"]);
        Assert.Equal(["Progress: the size of the front"], await older.Texts("#progress h3"));
    }

    [Theory]
    [InlineData(1366)]
    [InlineData(420)]
    public async Task No_text_of_a_chart_is_cut_off_and_the_page_is_no_wider_than_its_window(int width)
    {
        Solve(Repository.Data("two-sided-10.alb"));
        await using Tab tab = await browser.Open(folder["r.html"]);
        await tab.Page.SetViewportAsync(new PuppeteerSharp.ViewPortOptions { Width = width, Height = 800 });
        await tab.Page.ReloadAsync();

        Assert.Contains("time", await tab.Texts("#gantt text"));
        Assert.Empty(await tab.Page.EvaluateExpressionAsync<string[]>("""
            [...document.querySelectorAll(".chart svg text")].filter(text => {
                const [own, all] = [text, text.closest("svg")].map(node => node.getBoundingClientRect());
                return own.width > 0 && (own.left < all.left || own.right > all.right || own.top < all.top || own.bottom > all.bottom - 1);
            }).map(text => text.textContent)
            """));
        Assert.InRange(await tab.Page.EvaluateExpressionAsync<int>("document.documentElement.scrollWidth"), 0, width);
    }

    [Fact]
    public async Task A_warning_about_the_instance_stands_on_the_page_without_its_folder()
    {
        Solve(folder.Write("line.alb", File.ReadAllText(Repository.Data("robotic-11.alb")) + "\nmore text\n"));
        await using Tab tab = await browser.Open(folder["r.html"]);

        Assert.Matches(@"^Warning: line.alb, line \d+: the text after <end> is skipped", Assert.Single(await tab.Texts(".warning")));
    }

    [Fact]
    public async Task Limits_narrow_the_choice_and_two_solutions_are_compared()
    {
        Solve(Repository.Data("robotic-11.alb"));
        await using Tab tab = await browser.Open(folder["r.html"]);
        double[][] front =
            [.. File.ReadLines(Repository.Data("robotic-11.front")).Select(line => Array.ConvertAll(line.Split(' '), double.Parse))];

        await tab.Page.TypeAsync("#limit-0", $"{front[1][0]}");

        Assert.Equal(["2 of 15 within the limits"], await tab.Texts("#count"));
        Assert.StartsWith("Solution 2:", (await tab.Texts("#picked"))[0]);
        Assert.Matches(
            $"Against solution 2, solution 1 raises cost by {front[0][1] - front[1][1]:0.##} "
            + $".*lowers cycle time by {front[1][0] - front[0][0]} ",
            (await tab.Texts("#trade"))[0]);
    }

    [Fact]
    public async Task The_gantt_chart_follows_the_model()
    {
        JsonNode result = Solve(Repository.Data("two-sided-10.alb"));
        await using Tab tab = await browser.Open(folder["r.html"]);

        await tab.Page.SelectAsync("#model", "2");

        IEnumerable<JsonNode?> tasks = result["solutions"]![(int)result["knee"]!]!["stations"]!.AsArray()
            .SelectMany(station => station!["left"]!["tasks"]!.AsArray().Concat(station["right"]!["tasks"]!.AsArray()));
        Assert.Equal(tasks.Select(task => $"{task!["task"]} {task["start"]![1]} {task["finish"]![1]}"),
            (await tab.Table("#gantt"))[1..].Select(row => string.Join(' ', row[2..])));
    }

    [Fact]
    public async Task Hostile_names_stay_text_in_the_page_its_tooltips_and_its_downloads()
    {
        string[] names =
            ["=1+2", "<script>document.title=1</script>", "[red]a\"b", "</script><img src=x onerror=alert(1)><!--", "a\u001Bb"];
        string file = folder.Write("<b>.csv",
            string.Join('\n', names.Select((name, task) => Csv.Row([name, "30", name, task > 0 ? names[0] : ""]))
                .Prepend("task,time,description,predecessors")));
        Solve(file);
        await using Tab tab = await browser.Open(folder["r.html"]);

        Assert.Equal("<b>.csv - GpuBalancer", await tab.Page.GetTitleAsync());
        Assert.Equal(names, (await tab.Table("#graph"))[1..].Select(row => row[0]));
        Assert.Contains($"{names[1]}: {names[1]}\n30", await tab.Texts("#solution svg title"));
        Assert.Empty(await tab.Texts("main img, main script, main b"));
        Assert.Contains(XDocument.Parse(await tab.Download("#solution .chart button")).Descendants(),
            node => node.Name.LocalName == "title" && node.Value.StartsWith(names[3], StringComparison.Ordinal));
        string plan = await tab.Download("#csv");
        Assert.Contains(",'=1+2,", plan);
        Assert.Equal(0, Tool.Run("verify", file, folder.Write("plan.csv", plan)).Status);
    }

    [Fact]
    public async Task A_front_too_large_for_plain_data_is_packed_and_opens()
    {
        JsonNode result = Solve(Repository.Data("robotic-11.alb"));
        result["instance"]!["descriptions"] =
            new JsonArray([.. Enumerable.Repeat(new string('x', 300_000), 11).Select(text => (JsonNode)text)]);
        Tool.Run("report", folder.Write("r.json", result.ToJsonString()));
        await using Tab tab = await browser.Open(folder["r.html"]);

        Assert.True(new FileInfo(folder["r.html"]).Length < 1_000_000);
        Assert.Equal(["15 of 15 within the limits"], await tab.Texts("#count"));
    }

    [Fact]
    public async Task A_sweeps_page_has_the_papers_figures_and_the_numbers_of_its_tables()
    {
        string plan = "instances: [{generate: robotic, tasks: 15}, {generate: two-sided, tasks: 10}]\nalgorithms: [imabc, {name: <i>n, "
            + "algorithm: nsga2}]\nfactors: {population: [4, 20]}\nseeds: 3\nbudget: {evaluations: [100, 400]}";
        Tool.Run("sweep", folder.Write("plan.yaml", plan), "--out", folder["study"]);
        Assert.Equal(0, Tool.Run("report", folder["study"], "--out", folder["s.html"]).Status);
        await using Tab tab = await browser.Open(folder["s.html"]);

        await tab.Page.SelectAsync("#indicator", "igd (less is better)");
        await tab.Page.SelectAsync("#instance", "two-sided-10-1: energy and cost");

        string titles = string.Join('\n', await tab.Texts("h3"));
        Assert.All(["Main effect of population", "Tukey intervals by algorithm x evaluations", "Box plots", "Convergence", "overlaid",
            "Difference of attainment", "Friedman", "Wilcoxon"], title => Assert.Contains(title, titles));
        Assert.Equal(File.ReadLines(folder["study/tables/effects-igd.csv"]).Take(3),
            (await tab.Table("#tukey")).Select(row => string.Join(',', row)));
        Assert.Equal(File.ReadLines(folder["study/tables/friedman-igd.csv"]).Skip(1).SelectMany(line => line.Split(',')),
            await tab.Texts("#friedman-igd td"));
        Assert.All((await tab.Table("#fronts .chart:last-child"))[1..],
            row => Assert.Contains(Math.Round(3 * Math.Abs(double.Parse(row[^1])), 3), new double[] { 1, 2, 3 }));
    }

    [Theory]
    [InlineData("\"format\":1", "\"format\":2", "newer format")]
    [InlineData("\"knee\":\\d+", "\"knee\":99", "at knee: found '99'")]
    [InlineData("\"task\":\"3\"", "\"task\":\"33\"", "one of the instance's tasks")]
    [InlineData("\"objectives\":\\[170,", "\"objectives\":[", "Give 2 numbers")]
    [InlineData(",\"time\":\\d+", "", "without task times")]
    [InlineData("\"solutions\".*", "", "cut off")]
    public void A_damaged_result_gets_a_message_and_no_page(string pattern, string replacement, string message)
    {
        string damaged =
            folder.Write("d.json", Regex.Replace(Solve(Repository.Data("robotic-11.alb")).ToJsonString(), pattern, replacement));

        Outcome outcome = Tool.Run("report", damaged);

        Assert.Equal(2, outcome.Status);
        Assert.Contains(message, outcome.Error);
        Assert.DoesNotContain("d.html", folder.Names);
    }

    private JsonNode Solve(string file, params string[] options)
    {
        Assert.Equal(0,
            Tool.Run(["solve", file, .. options, "--evaluations=5000", "--out", folder["r.json"], "--report", folder["r.html"]]).Status);
        return JsonNode.Parse(File.ReadAllText(folder["r.json"]))!;
    }
}
