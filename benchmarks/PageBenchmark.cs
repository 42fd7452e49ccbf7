using GpuBalancer.Reports;
using GpuBalancer.Tests.Reports;
using PuppeteerSharp;

namespace GpuBalancer.Benchmarks;

/// <summary>
/// How long the page takes to show a moved task: from the key or the drop to the frame on the screen, as Chromium's Event Timing gives it
/// in steps of 8 ms. Random pauses let some moves arrive while the page redraws its other views.
/// </summary>
internal static class PageBenchmark
{
    /// <summary>Chromium reports no event that is quicker.</summary>
    private const int LeastMilliseconds = 16;

    private const int LongestPause = 700;

    public static async Task Print(string[] words)
    {
        Options options = new(words, "moves", "stations");
        await using IBrowser browser = await Chromium.Launch();
        Console.WriteLine("| Instance | Tasks | Stations | By | Median, ms | 9 in 10 | Slowest |\n|---|--:|--:|---|--:|--:|--:|");
        foreach (string file in options.Others)
        {
            int? stations = options.Text("stations") is null ? null : (int)options.Number("stations", 0);
            Result result = Solver.Solve(Instance.Load(file, new() { Stations = stations }), new SolveOptions { Evaluations = 2000 });
            string report = Path.Combine(Path.GetTempPath(), $"{Path.GetRandomFileName()}.html");
            Report.Write(result, report);
            foreach (bool byMouse in new[] { false, true })
            {
                await using IPage page = await browser.NewPageAsync();
                await page.GoToAsync(new Uri(report).AbsoluteUri);
                await page.WaitForSelectorAsync("#board");
                List<double> times = await Measure(page, result.Instance.TaskCount, (int)options.Number("moves", 40), byMouse);
                Console.WriteLine($"| {Path.GetFileName(file)} | {result.Instance.TaskCount} | {result.Knee.Stations.Count} "
                    + $"| {(byMouse ? "mouse" : "keys")} | {times[times.Count / 2]} | {times[times.Count * 9 / 10]} | {times[^1]} |");
            }

            File.Delete(report);
        }
    }

    /// <summary>Moves random tasks to a neighbouring station, and returns the times in rising order.</summary>
    private static async Task<List<double>> Measure(IPage page, int tasks, int moves, bool byMouse)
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
        await page.FocusAsync("#board");
        for (int move = 0; move < moves; move++)
        {
            Spot task = await hands.SpotOf(random.Next(tasks));
            int way = await hands.Station() == 1 ? 1 : -1;
            if (byMouse)
                await hands.Hold(task, task with { X = task.X + way * task.Width });
            await Task.Delay(random.Next(LongestPause));
            await (byMouse ? page.Mouse.UpAsync() : hands.Press(way > 0 ? "Shift+ArrowRight" : "Shift+ArrowLeft"));
            if (!await page.EvaluateExpressionAsync<bool>("document.querySelector('#news').textContent.startsWith('Moved')"))
                throw new InvalidOperationException($"Move {move + 1} has moved no task.");
        }

        await Task.Delay(LongestPause);
        return [.. (await page.EvaluateExpressionAsync<double[]>("[...moves.values()]")).Order()];
    }
}
