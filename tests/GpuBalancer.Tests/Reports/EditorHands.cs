using PuppeteerSharp;

namespace GpuBalancer.Tests.Reports;

/// <summary>Moves tasks on a page as a user does. Tasks are counted from 0, in the instance's order.</summary>
internal sealed class EditorHands(IPage page)
{
    /// <summary>From the list of tasks.</summary>
    public Task Choose(int task) => page.SelectAsync("#task", $"{task}");

    /// <summary>That of the chosen task, counted from 1.</summary>
    public Task<int> Station() => page.EvaluateExpressionAsync<int>("document.querySelector('#station').selectedIndex + 1");

    /// <summary>The middle of a task's block, scrolled into view.</summary>
    public async Task<Spot> SpotOf(int task)
    {
        await Choose(task);
        return await SpotOf(".chosen-task");
    }

    public Task<Spot> SpotOf(string selector) => page.EvaluateFunctionAsync<Spot>(
        "selector => { document.querySelector('#board').scrollIntoView({ block: 'center' }); "
        + "const { x, y, width, height } = document.querySelector(selector).getBoundingClientRect(); "
        + "return { x: x + width / 2, y: y + height / 2, width }; }", selector);

    public async Task Drag(Spot from, Spot to)
    {
        await Hold(from, to);
        await page.Mouse.UpAsync();
    }

    /// <summary>Drags, and does not let go.</summary>
    public async Task Hold(Spot from, Spot to)
    {
        await page.Mouse.MoveAsync(from.X, from.Y);
        await page.Mouse.DownAsync();
        await page.Mouse.MoveAsync(to.X, to.Y, new() { Steps = 2 });
    }

    public async Task Swipe(Spot from, Spot to)
    {
        await page.Touchscreen.TouchStartAsync(from.X, from.Y);
        await page.Touchscreen.TouchMoveAsync((from.X + to.X) / 2, (from.Y + to.Y) / 2);
        await page.Touchscreen.TouchMoveAsync(to.X, to.Y);
        await page.Touchscreen.TouchEndAsync();
    }

    /// <summary>Each is a key, or a modifier and a key, such as "Shift+ArrowLeft".</summary>
    public async Task Press(params string[] chords)
    {
        foreach (string[] keys in chords.Select(chord => chord.Split('+')))
        {
            foreach (string key in keys)
                await page.Keyboard.DownAsync(key);
            foreach (string key in Enumerable.Reverse(keys))
                await page.Keyboard.UpAsync(key);
        }
    }
}

/// <summary>The middle of something in the window, and its width.</summary>
internal sealed record Spot(decimal X, decimal Y, decimal Width);
