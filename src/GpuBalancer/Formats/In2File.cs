using System.Globalization;
using GpuBalancer.Lines;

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

    public static TaggedFile Parse(string name, string text)
    {
        List<Row> rows = Row.Split(name, text);
        int tasks = rows[0].Integer(rows[0].Text, Tags.TaskCount, 1, PrecedenceGraph.MaxTasks);
        if (rows.Count <= tasks)
            throw rows[^1].Error($"the file stops after {rows.Count - 1} of {tasks} task times, so it looks cut off. Copy it again.");

        TaggedFile file = new(name);
        file.Add(Tags.TaskCount, rows[0]).Rows.Add(rows[0]);
        Section times = file.Add(Tags.TaskTimes, rows[1]), arcs = file.Add(Tags.Precedence, rows[Math.Min(tasks + 1, rows.Count - 1)]);
        for (int task = 1; task <= tasks; task++)
            times.Rows.Add(new Row(name, rows[task].Line, $"{task} {TimeOf(rows[task], task)}".AsMemory()));
        for (int index = tasks + 1; index < rows.Count; index++)
        {
            if (rows[index].Words() is not ["-1", "-1", ..])
            {
                arcs.Rows.Add(rows[index]);
                continue;
            }

            if (rows.Skip(index + 1).FirstOrDefault(row => row.Words().TrueForAll(IsNumber)) is Row numbers)
                file.Warn(numbers.Error("the numbers after -1,-1 are not read.").Message);
            return file;
        }

        file.Warn($"{name}: the arcs do not end with -1,-1. Check that the file is whole.");
        return file;
    }

    private static bool IsNumber(string word) => decimal.TryParse(word, CultureInfo.InvariantCulture, out _);

    private static string TimeOf(Row row, int task) => row.Words() is { Count: > 1 } words && !row.Text.Contains(',')
        ? throw row.Error($"the row has {words.Count} values, but needs 1: the time of task {task}. A file without tags that has a time "
            + $"for each worker or robot is not supported. For robots, write a tagged file with <{Tags.RobotTypes}>.")
        : row.Words(1, $"the time of task {task}")[0];
}
