using System.Text.Json;
using GpuBalancer.Lines;

namespace GpuBalancer.Formats;

/// <summary>Reads the tasks and their precedence, which every problem has.</summary>
internal static class GraphReader
{
    public static PrecedenceGraph Read(TaggedFile file, bool needsArcs)
    {
        int tasks = file.Required(Tags.TaskCount).Integer(1, PrecedenceGraph.MaxTasks);
        if ((needsArcs ? file.Required(Tags.Precedence) : file.Optional(Tags.Precedence)) is not Section section)
            return new PrecedenceGraph(tasks, []);
        List<(int, int)> arcs = ArcReader.Read(file, section, tasks);
        PrecedenceGraph graph = new(tasks, arcs, file.IsTable ? Texts(file, Tags.TaskNames, tasks) : null);
        if (graph.FindCycle() is not List<int> cycle)
            return graph;

        HashSet<(int, int)> onCycle = [.. cycle.Zip(cycle.Skip(1))];
        throw section.Rows[arcs.FindLastIndex(onCycle.Contains)].Error(
            $"this arc closes a precedence cycle: {string.Join(" -> ", cycle.Select(task => graph.Names[task]))}. "
            + "No order can keep them all: find the arc that is mistyped or reversed, and correct it.");
    }

    /// <summary>By task, what people call it besides its id; or null if the file says nothing.</summary>
    public static string?[]? Labels(TaggedFile file, int tasks)
    {
        string?[] labels = [.. Texts(file, Tags.TaskNames, tasks).Zip(Texts(file, Tags.TaskDescriptions, tasks),
            (name, text) => file.IsTable || name is null ? text : text is null ? name : $"{name}: {text}")];
        return Array.TrueForAll(labels, label => label is null) ? null : labels;
    }

    /// <summary>Rows of a task and a text, which may be quoted as in JSON.</summary>
    public static string?[] Texts(TaggedFile file, string tag, int tasks)
    {
        string?[] texts = new string?[tasks];
        foreach (Row row in file.Peek(tag)?.Rows ?? [])
        {
            if (row.Text.ToString().Split([' ', '\t'], 2, StringSplitOptions.TrimEntries) is not [string task, string text])
                throw row.Error("the row has no text. Write a task, and then its text.");
            try
            {
                using JsonDocument? quoted = text[0] == '"' ? JsonDocument.Parse(text) : null;
                texts[row.Index(task, "task", tasks)] = quoted?.RootElement.GetString() ?? text;
            }
            catch (Exception error) when (error is JsonException or InvalidOperationException)
            {
                throw row.Error("the quotation marks do not match. Write a quotation mark within the text as \\\".");
            }
        }

        return texts;
    }
}
