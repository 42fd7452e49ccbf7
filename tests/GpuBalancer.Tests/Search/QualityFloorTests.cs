using GpuBalancer.Model;

namespace GpuBalancer.Tests.Search;

/// <summary>
/// Counted runs of <c>auto</c> must reach a floor on every problem. The quality is the share of a fixed box that the front dominates, as a
/// mean over seeds. Each floor is about three standard errors of that mean below what the search reaches: raise it when the search gains.
/// </summary>
public class QualityFloorTests
{
    private const int Seeds = 4, Evaluations = 20_000;

    [Theory]
    [InlineData("simple", 0, "1177", "1295", 0.975)]
    [InlineData("simple-type1", 0, "150", "165", 0.94)]
    [InlineData("robotic", 0, "623 79", "973 103", 0.755)]
    [InlineData("robotic-type1", 0, "9 47", "12 59", 0.91)]
    [InlineData("robotic-limits", 0, "724 79", "965 90", 0.605)]
    [InlineData("cobot", 0, "304 0", "433 246", 0.67)]
    [InlineData("cobot-limits", 0, "408 7", "7755 181", 0.885)]
    [InlineData("multi-manned", 0, "79 1259", "166 1511", 0.93)]
    [InlineData("two-sided", 0, "1854 11652 2040", "3032 21040 3625", 0.51)]
    [InlineData("two-sided-plain", 0, "1183", "1302", 0.972)]
    [InlineData("disassembly", 0, "27 4 19623", "34 865 21888", 1.05)]
    [InlineData("disassembly-plain", 0, "19 14065 13016", "21 59007 13899", 1.4)]
    [InlineData("simple", 4, "1243", "1368", 1.086)]
    [InlineData("simple-type1", 4, "93", "103", 1.15)]
    [InlineData("robotic", 4, "482 61", "836 91", 0.745)]
    [InlineData("cobot", 4, "326 0", "463 185", 0.695)]
    [InlineData("multi-manned", 4, "70 746", "107 890", 0.92)]
    [InlineData("two-sided", 4, "2176 6663 900", "4233 13987 1957", 0.525)]
    [InlineData("disassembly", 4, "17 10 7354", "23 2317 7759", 0.95)]
    public void Auto_reaches_its_floor(string kind, int restrictions, string best, string worst, double floor)
    {
        Instance instance = Load(kind, restrictions);

        double quality = Enumerable.Range(1, Seeds).Average(seed => Quality(Solve(instance, seed), Point(best), Point(worst)));

        Assert.InRange(quality, floor, double.MaxValue);
    }

    private static Instance Load(string kind, int restrictions)
    {
        int tasks = restrictions == 0 ? 120 : 70;
        string text = kind switch
        {
            "simple" => HardToPack(tasks, $"<number of stations>\n{1 + tasks * 7 / 20}"),
            "simple-type1" => HardToPack(3 * tasks, "<cycle time>\n1000"),
            _ => Samples.Text(kind, tasks),
        };
        return Instance.Parse(restrictions == 0 ? text : Samples.With(text, Planted.In(Instance.Parse(text), restrictions, seed: 1)));
    }

    /// <summary>Two or three tasks fill a station. With the generator's own times any search would find the optimum at once.</summary>
    private static string HardToPack(int tasks, string given)
    {
        (PrecedenceGraph graph, Random random) = (Samples.Load("simple", tasks).Graph, new Random(1));
        string times = string.Join('\n', graph.Names.Select(task => $"{task} {random.Next(200, 650)}"));
        string arcs = string.Join('\n', graph.Arcs.Select(arc => $"{arc.Before + 1},{arc.After + 1}"));
        return $"<number of tasks>\n{tasks}\n{given}\n<task times>\n{times}\n<precedence relations>\n{arcs}\n<end>";
    }

    private static Result Solve(Instance instance, int seed) =>
        Solver.Solve(instance, new SolveOptions { Evaluations = Evaluations, Seed = seed, Device = "host", Threads = 1 });

    private static double[] Point(string values) => Array.ConvertAll(values.Split(' '), double.Parse);

    private static double Quality(Result result, double[] best, double[] worst) => Indicators.Hypervolume(
        [.. result.Solutions.Select(solution =>
            solution.Objectives.Select((value, objective) => (value - best[objective]) / (worst[objective] - best[objective])).ToArray())],
        Array.ConvertAll(best, _ => 1.0));
}
