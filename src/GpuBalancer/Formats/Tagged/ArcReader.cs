using GpuBalancer.Model;

namespace GpuBalancer.Formats;

/// <summary>Reads precedence arcs. Public disassembly files give each a third value: 1 for an AND arc, and 2 for an OR arc.</summary>
internal static class ArcReader
{
    public static void Read(List<Row> lines, InstanceBuilder builder)
    {
        List<List<string>> rows = lines.ConvertAll(row => row.Words());
        if (rows.FindIndex(words => words.Count > 2) is >= 0 and int first)
        {
            // Only if every row fits can a third value be told from a further successor or a time lag.
            if (!rows.TrueForAll(words => words is [_, _, "1" or "2"]))
                throw Overlong(lines[first], rows[first]);
            if (rows.FindIndex(words => words[2] == "2") is >= 0 and int either)
            {
                throw lines[either].Error("the third value, 2, marks an OR arc: a task needs only one of its OR predecessors. "
                    + "This version does not support OR arcs. As plain arcs, or left out, they would answer another question.");
            }

            builder.Source.Reading.Add("the third value of each arc, 1, marks an AND arc, which is an ordinary one");
        }

        for (int arc = 0, tasks = builder.Tasks.Count; arc < rows.Count; arc++)
        {
            builder.Arcs.Add(rows[arc] is [string before, string after, ..]
                ? (lines[arc].Index(before, "task", tasks), lines[arc].Index(after, "task", tasks))
                : throw lines[arc].WrongLength(rows[arc].Count, 2, "a task and its successor"));
            builder.Source.Origins.Add(lines[arc].Gives(Field.Predecessor, arc));
        }
    }

    private static InputException Overlong(Row row, List<string> words) => row.Error(
        $"the row has {words.Count} values, but needs 2: a task and its successor. If it lists several successors, give each a row of "
        + "its own. A value that marks an OR arc or a time lag is not supported, and the arc would mean something else without it.");
}
