using System.Globalization;
using GpuBalancer.Model;

namespace GpuBalancer.Formats;

/// <summary>Scholl's format: the task count, one time a line, arcs, and then an optional <c>-1,-1</c> and free text.</summary>
internal static class In2File
{
    public static bool Recognises(string text)
    {
        ReadOnlySpan<char> start = text.AsSpan().TrimStart();
        int end = start.IndexOfAny('\r', '\n');
        return int.TryParse(end < 0 ? start : start[..end], out _);
    }

    public static InstanceBuilder Read(string name, string text, string? problem)
    {
        List<Row> rows = Row.Split(name, text);
        int tasks = rows[0].Integer(rows[0].Text, Tags.TaskCount, 1, PrecedenceGraph.MaxTasks);
        if (rows.Count <= tasks)
            throw rows[^1].Error($"the file stops after {rows.Count - 1} of {tasks} task times, so it looks cut off. Copy it again.");

        InstanceBuilder builder = new(name) { Settings = new LineSettings { Problem = problem } };
        for (int task = 1; task <= tasks; task++)
        {
            builder.AddTask(TaggedReader.NameOf(task - 1), rows[task].Number(TimeOf(rows[task], task), "time"));
            builder.Source.Origins.Add(rows[task].Gives(Field.Time, task - 1));
        }

        int end = rows.FindIndex(tasks + 1, row => row.Words() is ["-1", "-1", ..]);
        ArcReader.Read(rows[(tasks + 1)..(end < 0 ? rows.Count : end)], builder);
        if (end < 0)
            builder.Source.Warnings.Add($"{name}: the arcs do not end with -1,-1. Check that the file is whole.");
        else if (rows.Skip(end + 1).FirstOrDefault(row => row.Words().TrueForAll(IsNumber)) is Row numbers)
            builder.Source.Warnings.Add(numbers.Error("the numbers after -1,-1 are not read.").Message);
        return builder;
    }

    private static bool IsNumber(string word) => decimal.TryParse(word, CultureInfo.InvariantCulture, out _);

    private static string TimeOf(Row row, int task) => row.Words() is { Count: > 1 } words && !row.Text.Contains(',')
        ? throw row.Error($"the row has {words.Count} values, but needs 1: the time of task {task}. A file without tags that has a time "
            + $"for each worker or robot is not supported. For robots, write a tagged file with <{Tags.RobotTypes}>.")
        : row.Words(1, $"the time of task {task}")[0];
}
