using System.Text.RegularExpressions;
using GpuBalancer.Checking;
using GpuBalancer.Formats;
using GpuBalancer.Model;
using GpuBalancer.Reports;
using GpuBalancer.Tests.Problems;

namespace GpuBalancer.Tests.Reports;

/// <summary>Holds what the page says of seeded random moves against what <c>verify</c> says of the plans that it downloads.</summary>
public sealed class EditVerdictTests(Browser browser) : IClassFixture<Browser>, IDisposable
{
    private const int MovesPerLine = 16;

    /// <summary>Makes each move with the page's controls, and returns what the page then shows and downloads.</summary>
    private const string Script = """
        async moves => {
            const find = selector => document.querySelector(selector);
            const texts = selector => [...document.querySelectorAll(selector)].map(node => node.textContent);
            const choose = (list, index) => { list.selectedIndex = index; list.dispatchEvent(new Event('change')); };
            let file;
            HTMLAnchorElement.prototype.click = () => {};
            URL.createObjectURL = blob => { file = blob; return ''; };
            const save = selector => { find(selector).click(); return file.text(); };
            const seen = [];
            for (const { task, station, button, afresh } of moves) {
                if (afresh) find('#reset').click();
                choose(find('#task'), 1 + task);
                if (button && !find(button).hidden && !find(button).disabled) find(button).click();
                else choose(find('#station'), station % find('#station').length);
                seen.push({
                    title: find('#picked').textContent, faults: texts('#faults li'), names: texts('#solution dt'),
                    figures: texts('#solution dd'), marks: texts('.broken-task, .broken-station').length,
                    sheets: [...document.querySelectorAll('#sheets section')].map(sheet =>
                        [...sheet.querySelectorAll('dl div')].map(fact => [fact.firstChild.textContent, fact.lastChild.textContent])),
                    json: await save('#plan'), csv: await save('#csv'),
                });
            }
            return seen;
        }
        """;

    private static readonly string[] CommonFaults =
    [
        "comes before its predecessor", "over the cycle time", "must share a station", "must not share a station", "is fixed to",
        "is excluded from", "machines \\(.*over the limit", "over the bound",
    ];

    private static readonly string?[] Buttons = [null, null, null, null, null, null, "#leg", "#undo", "#redo", "#close-empty"];

    private readonly TemporaryFolder folder = new();
    private readonly List<string> faults = [];
    private int feasibleEdits;

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("simple")]
    [InlineData("robotic", "robot type \\d at station \\d cannot do", "is used \\d times")]
    [InlineData("cobot", "^station \\d cannot do", "over the budget", "cobots, over the limit", "workers, over the limit")]
    [InlineData("worker-assignment", "worker \\d \\('w\\d'\\) at station \\d cannot do")]
    public async Task The_page_judges_random_moves_as_verify_does(string problem, params string[] ownFaults)
    {
        Features features = Features.None;
        foreach ((int seed, Result result) in Lines(problem))
        {
            await MoveAtRandom(result, new Random(seed), seed == 0 ? 3 * MovesPerLine : MovesPerLine);
            features |= result.Instance.Features;
        }

        Assert.InRange(feasibleEdits, 3, int.MaxValue);
        Assert.All(CommonFaults.Concat(ownFaults), kind => Assert.Contains(faults, fault => Regex.IsMatch(fault, kind)));
        Assert.Equal(Wanted(problem), features & Wanted(problem));
    }

    /// <summary>
    /// A line that has every restriction, and feasible random lines without their setups: the first few, and each that brings a wanted
    /// feature.
    /// </summary>
    private static IEnumerable<(int Seed, Result Result)> Lines(string problem)
    {
        yield return (0, Restricted(problem));
        (int always, Features missing) = (FeatureLines.Seeds(2).Count(), Wanted(problem));
        foreach (int seed in Enumerable.Range(1, always + 50))
        {
            InstanceBuilder builder = FeatureLines.Of(problem, seed).ToBuilder();
            (builder.SetupTime, builder.ForwardSetupTime, builder.BackwardSetupTime) = (null, null, null);
            Instance line = builder.Build();
            if ((seed > always && !line.Has(missing)) || FeatureEnumeration.Front(line) is not { Count: > 0 } front)
                continue;
            missing &= ~line.Features;
            yield return (seed, PlannedLines.Of(line, front[seed % front.Count].Stations));
        }
    }

    private static Features Wanted(string problem) =>
        Features.UShape | Features.ServiceLevel | Features.MixedModels | Features.AverageMix | Features.GivenStations
        | Features.GivenCycleTime | (problem == "worker-assignment" ? Features.None : Features.ParallelStations);

    /// <summary>Two stations of three tasks, which use all the equipment that the line may have.</summary>
    private static Result Restricted(string problem)
    {
        bool isCobot = problem == "cobot";
        InstanceBuilder line = new($"restricted {problem}")
        {
            Settings = new LineSettings
            {
                CycleTime = 0.6m,
                MaxMachines = 1,
                AttributeBounds = new Dictionary<string, decimal> { ["area"] = 0.3m },
                Budget = isCobot ? 1.5m : null,
                MaxRobots = isCobot ? 1 : null,
                MaxWorkers = isCobot ? 1 : null,
            },
        };
        for (int index = 1; index <= (isCobot ? 1 : problem == "robotic" ? 2 : 0); index++)
            line.Robots.Add(new RobotType { Cost = 1.5m, Limit = isCobot ? null : 1 });
        for (int index = 1; index <= 2 && problem == "worker-assignment"; index++)
            line.Workers.Add(new Worker { Name = $"w{index}" });
        for (int task = 1; task <= 6; task++)
        {
            // In doubles, neither 0.1 + 0.2 + 0.3 is within 0.6, nor three times 0.1 within 0.3.
            decimal time = 0.1m * (1 + (task - 1) % 3);
            (decimal first, decimal second) = (task > 4 ? LineTask.Impossible : time, task < 3 ? LineTask.Impossible : time);
            line.Tasks.Add(new LineTask($"{task}")
            {
                Times = problem == "simple" ? [time] : isCobot ? [first] : [first, second],
                CobotTimes = isCobot ? [task < 3 ? null : time] : [],
                TogetherTimes = isCobot ? [null] : [],
                Machine = task <= 3 ? "press" : "oven",
                Attributes = new Dictionary<string, decimal> { ["area"] = 0.1m },
                Predecessors = task > 3 ? [$"{task - 3}"] : [],
                SameStationAs = task == 1 ? ["2"] : [],
                NotWith = task == 4 ? ["1", "2", "3"] : [],
                FixedStations = task is 2 or 3 ? [1] : [],
                ExcludedStations = task > 4 ? [1, 3] : [],
            });
        }

        return PlannedLines.Of(line.Build(), [Place(1, [new("1"), new("2"), new("3")]), Place(2, [new("4"), new("5"), new("6")])]);

        Station Place(int number, AssignedTask[] tasks) => problem switch
        {
            "worker-assignment" => new Station { Workers = [new Workplace { Worker = number, Tasks = tasks }] },
            "cobot" => new Station { Worker = number == 1, Robot = number == 1 ? null : 1, Tasks = tasks },
            _ => new Station { Robot = problem == "robotic" ? number : null, Tasks = tasks },
        };
    }

    private async Task MoveAtRandom(Result result, Random random, int moveCount)
    {
        Instance line = result.Instance;
        line.Save(folder["line.alb"]);
        result.Save(folder["r.json"]);
        Report.Write(folder["r.json"], folder["r.html"]);
        await using Tab tab = await browser.Open(folder["r.html"]);
        var moves = Enumerable.Range(0, moveCount).Select(_ => new
        {
            Task = random.Next(line.TaskCount),
            Station = random.Next(840),
            Button = Buttons[random.Next(Buttons.Length)],

            // Few plans stay feasible for more than a move or two.
            Afresh = random.Next(3) == 0,
        });

        foreach (Seen seen in await tab.Page.EvaluateFunctionAsync<Seen[]>(Script, (object)moves.ToArray()))
        {
            Outcome verified = Tool.Run("verify", folder["line.alb"], folder.Write("plan.json", seen.Json));
            string[] named = [.. verified.Lines.Select(text => text.Split("FAULT: ")).Where(parts => parts.Length > 1).Select(p => p[1])];
            Assert.Equal(named.Order(), seen.Faults.Order());
            Assert.Equal(seen.Faults.Length > 0 ? 1 : 0, verified.Status);
            Assert.Equal(named.Length > 0, seen.Marks > 0);
            Assert.Equal(named.Length > 0, seen.Title.Contains("infeasible", StringComparison.Ordinal));
            (Evaluation fromJson, Evaluation fromCsv) = (Evaluate(folder["plan.json"]), Evaluate(folder.Write("plan.csv", seen.Csv)));
            AssertSameFigures(line, fromJson, seen);

            // A table's reader chooses the order within a station, and so that of the machines in a message.
            Assert.Equal(named.Length, fromCsv.Faults.Count);
            Assert.Equal(fromJson.Objectives, fromCsv.Objectives);
            Assert.Equal(Station.NumbersByTask(fromJson.Stations), Station.NumbersByTask(fromCsv.Stations));
            faults.AddRange(named);
            feasibleEdits += seen.Title.Contains("(edited)", StringComparison.Ordinal) ? 1 : 0;
        }

        Evaluation Evaluate(string file) => line.Evaluate(Assert.Single(PlanFile.Read(file).Plans(line, Assert.Fail)).Stations);
    }

    /// <summary><c>verify</c> prints no figures of an infeasible plan, so they are taken from its evaluator.</summary>
    private static void AssertSameFigures(Instance line, Evaluation evaluation, Seen seen)
    {
        Figures figures = new(line, evaluation.Stations);
        Assert.All(line.ToUnits(evaluation.Objectives).Zip(seen.Figures), pair => AssertNear(pair.First, pair.Second, 1e-6));
        AssertNear(100 * figures.Efficiency, Shown("line efficiency"), 0.0501);
        AssertNear(figures.Smoothness, Shown("smoothness"), 0.00051);
        Assert.Equal($"{figures.Bottleneck}", Shown("bottleneck station"));
        Assert.Equal(evaluation.Stations.Count, seen.Sheets.Length);
        foreach ((Station station, string[][] sheet) in evaluation.Stations.Zip(seen.Sheets))
        {
            string[] Facts(string start) =>
                [.. sheet.Where(fact => fact[0].StartsWith(start, StringComparison.Ordinal)).Select(fact => fact[1])];

            double[] amounts = [station.Load, .. station.ModelLoads, .. station.Margin > 0 ? [station.Margin] : Array.Empty<double>(),
                .. station.Attributes.Values];
            string[] shown = [.. Facts("load"), .. Facts("safety margin"), .. Facts("sum of")];
            Assert.Equal(amounts.Length, shown.Length);
            Assert.All(amounts.Zip(shown), pair => AssertNear(pair.First, pair.Second, 1e-6));
            Assert.Equal(string.Join("; ", station.Machines), Facts("machines").SingleOrDefault(""));
            AssertNear(100 * (station.OverrunChance ?? 0), Facts("overrun chance").SingleOrDefault("0"), 0.0051);
        }

        string Shown(string name) => seen.Figures[Array.IndexOf(seen.Names, name)];
    }

    private static void AssertNear(double expected, string shown, double tolerance) =>
        Assert.Equal(expected, double.Parse(shown.TrimEnd('%')), tolerance);

    private sealed record Seen(
        string Title, string[] Faults, string[] Names, string[] Figures, int Marks, string[][][] Sheets, string Json, string Csv);
}
