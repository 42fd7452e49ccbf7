using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using GpuBalancer.Tests.Reports;

namespace GpuBalancer.Tests.Cli;

public sealed class GapTests(Browser browser) : IClassFixture<Browser>, IDisposable
{
    private static readonly string Line = Repository.Data("cobot-300.alb");

    private readonly TemporaryFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task The_terminal_and_the_page_tell_the_gap_that_the_file_has()
    {
        (Outcome outcome, JsonNode file) = Solve();
        JsonNode knee = file["solutions"]![(int)file["knee"]!]!;
        double cycleTime = (double)knee["objectives"]![0]!, cost = (double)knee["objectives"]![1]!, bound = (double)knee["bounds"]![0]!;
        string gap = $"{Math.Ceiling(1000 * (cycleTime - bound) / cycleTime) / 10:0.0}%";
        string claim = $"No solution with cost {cost} or less has cycle time below {bound}, so";

        Assert.Equal(bound, file["front_bound"]!.AsArray().Where(point => (double)point![1]! <= cost).Min(point => (double)point![0]!));
        Assert.Equal((cycleTime - bound) / cycleTime, (double)knee["gaps"]![0]!, tolerance: 1e-6);
        Assert.Contains($"{claim} the knee is at most {gap} from the best in cycle time.", string.Join(' ', outcome.Lines));
        Assert.Contains(outcome.Lines, line => Regex.IsMatch(line, $@" {cost} +{gap} +[\d.]+% +knee$"));
        await using Tab tab = await browser.Open(folder["r.html"]);
        Assert.Contains($"{claim} this one is at most {gap} from the best in cycle time.", await tab.Texts("#gaps p"));
        Assert.Single(await tab.Texts("#front [aria-description=bound] path"));
    }

    [Fact]
    public void A_proven_front_is_listed_without_gaps()
    {
        Outcome outcome = Tool.Run("solve", Repository.Data("robotic-11.alb"), "--evaluations", "1000000");

        Assert.Contains("Proven optimal.", outcome.Output);
        Assert.DoesNotContain(outcome.Lines, line => line.Contains("cost gap") || line.StartsWith("No solution", StringComparison.Ordinal));
    }

    [Fact]
    public void A_loaded_result_has_the_saved_bound_or_else_those_on_each_objective()
    {
        (JsonNode file, var line) = (Solve().File, Instance.Load(Line));
        Result.Load(folder["r.json"], line).Save(folder["again.json"]);
        Assert.Equal(File.ReadAllText(folder["r.json"]), File.ReadAllText(folder["again.json"]));

        file.AsObject().Remove("front_bound");
        var older = Result.Load(folder.Write("older.json", file.ToJsonString()), line);

        Assert.Equal([older.Bounds!], older.FrontBound);
        Assert.Equal(older.Bounds, older.BoundsAt(older.Knee));
    }

    [Theory]
    [InlineData("[[1e9, 0]]", "a bound that none of the solutions beats")]
    [InlineData("[]", "a bound that none of the solutions beats")]
    [InlineData("[[1]]", "one for each objective")]
    public void A_file_with_a_false_bound_is_refused(string bound, string remedy)
    {
        JsonNode file = Solve().File;
        file["front_bound"] = JsonNode.Parse(bound);

        string path = folder.Write("false.json", file.ToJsonString());

        Assert.Contains(remedy, Assert.Throws<InputException>(() => Result.Load(path, Instance.Load(Line))).Message);
    }

    private (Outcome Outcome, JsonNode File) Solve()
    {
        Outcome outcome = Tool.Run("solve", Line, "--evaluations", "1000", "--out", folder["r.json"], "--report", folder["r.html"]);
        return (outcome, JsonNode.Parse(File.ReadAllText(folder["r.json"]))!);
    }
}
