using System.Text.Json;
using GpuBalancer.Reports;
using GpuBalancer.Tests.Reports;
using PuppeteerSharp;

namespace GpuBalancer.Benchmarks;

/// <summary>
/// How long the page takes to show a moved task: from the key or the drop to the frame on the screen, as Chromium's Event Timing gives it
/// in steps of 8 ms. Random pauses let some moves arrive while the page redraws its other views. The processor time of the page's own
/// thread for a move is given too, because a busy machine changes that far less.
/// </summary>
internal static class PageBenchmark
{
    /// <summary>Chromium reports no event that is quicker.</summary>
    private const int LeastMilliseconds = 16;

    private const int LongestPause = 700;

    public static async Task Print(string[] words)
    {
        Options options = new(words, "moves");
        int moves = (int)options.Number("moves", 40);
        await using IBrowser browser = await Chromium.Launch();
        Console.WriteLine("| Instance | Tasks | Stations | By | Median, ms | 9 in 10 | Slowest | Processor: median | 9 in 10 | Slowest |");
        Console.WriteLine("|---|--:|--:|---|--:|--:|--:|--:|--:|--:|");
        foreach (string file in options.Others)
        {
            Result result = Solver.Solve(Instance.Load(file), new SolveOptions { Evaluations = 2000 });
            string report = Path.Combine(Path.GetTempPath(), $"{Path.GetRandomFileName()}.html");
            Report.Write(result, report);
            foreach (bool byMouse in new[] { false, true })
            {
                await using IPage page = await browser.NewPageAsync();
                await page.GoToAsync(new Uri(report).AbsoluteUri);
                await page.WaitForSelectorAsync("#board");
                (double[] shown, double[] busy) = await Measure(page, result.Instance.TaskCount, moves, byMouse);
                Console.WriteLine($"| {Path.GetFileName(file)} | {result.Instance.TaskCount} | {result.Knee.Stations.Count} "
                    + $"| {(byMouse ? "mouse" : "keys")} | {Spread(shown)} | {Spread(busy)} |");
            }

            File.Delete(report);
        }
    }

    private static string Spread(double[] times)
    {
        Array.Sort(times);
        return $"{times[times.Length / 2]:F0} | {times[times.Length * 9 / 10]:F0} | {times[^1]:F0}";
    }

    private static async Task<double> BusyMilliseconds(ICDPSession session) =>
        1000 * (await session.SendAsync<JsonElement>("Performance.getMetrics")).GetProperty("metrics").EnumerateArray()
            .First(metric => metric.GetProperty("name").ValueEquals("ThreadTime")).GetProperty("value").GetDouble();

    /// <summary>Moves random tasks to a neighbouring station.</summary>
    private static async Task<(double[] Shown, double[] Busy)> Measure(IPage page, int tasks, int moves, bool byMouse)
    {
        (EditorHands hands, Random random) = (new(page), new(1));
        await page.EvaluateFunctionAsync(
            """
            (name, least) => {
                window.moves = new Map();
                addEventListener(name, event => event.key === 'Shift' || moves.set(event.timeStamp, least), true);
                new PerformanceObserver(list => {
                    for (const entry of list.getEntries())
                        if (entry.name === name && moves.has(entry.startTime)) moves.set(entry.startTime, entry.duration);
                }).observe({ type: 'event', durationThreshold: least });
            }
            """, byMouse ? "pointerup" : "keydown", LeastMilliseconds);
        ICDPSession session = await page.CreateCDPSessionAsync();
        await session.SendAsync("Performance.enable");
        double[] busy = new double[moves];
        await page.FocusAsync("#board");
        for (int move = 0; move < moves; move++)
        {
            Spot task = await hands.SpotOf(random.Next(tasks));
            int way = await hands.Station() == 1 ? 1 : -1;
            if (byMouse)
                await hands.Hold(task, task with { X = task.X + way * task.Width });
            await Task.Delay(random.Next(LongestPause));
            double before = await BusyMilliseconds(session);
            await (byMouse ? page.Mouse.UpAsync() : hands.Press(way > 0 ? "Shift+ArrowRight" : "Shift+ArrowLeft"));
            await page.EvaluateExpressionAsync("new Promise(done => requestAnimationFrame(() => setTimeout(done)))");
            busy[move] = await BusyMilliseconds(session) - before;
            if (!await page.EvaluateExpressionAsync<bool>("document.querySelector('#news').textContent.startsWith('Moved')"))
                throw new InvalidOperationException($"Move {move + 1} has moved no task.");
        }

        await Task.Delay(LongestPause);
        return (await page.EvaluateExpressionAsync<double[]>("[...moves.values()]"), busy);
    }
}
