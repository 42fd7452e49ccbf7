namespace GpuBalancer.Formats;

/// <summary>Reads precedence arcs. Public disassembly files give each a third value: 1 for an AND arc, and 2 for an OR arc.</summary>
internal static class ArcReader
{
    public static List<(int Before, int After)> Read(TaggedFile file, Section section, int tasks)
    {
        List<List<string>> rows = section.Rows.ConvertAll(row => row.Words());
        if (rows.FindIndex(words => words.Count > 2) is >= 0 and int first)
        {
            // Only if every row fits can a third value be told from a further successor or a time lag.
            if (!rows.TrueForAll(words => words is [_, _, "1" or "2"]))
                throw Overlong(section.Rows[first], rows[first]);
            if (rows.FindIndex(words => words[2] == "2") is >= 0 and int either)
            {
                throw section.Rows[either].Error("the third value, 2, marks an OR arc: a task needs only one of its OR predecessors. "
                    + "This version does not support OR arcs. As plain arcs, or left out, they would answer another question.");
            }

            file.Reading.Add("the third value of each arc, 1, marks an AND arc, which is an ordinary one");
        }

        return [.. section.Rows.Zip(rows, (row, words) => words.Count >= 2
            ? (row.Index(words[0], "task", tasks), row.Index(words[1], "task", tasks))
            : throw row.WrongLength(words.Count, 2, "a task and its successor"))];
    }

    private static InputException Overlong(Row row, List<string> words) => row.Error(
        $"the row has {words.Count} values, but needs 2: a task and its successor. If it lists several successors, give each a row of "
        + "its own. A value that marks an OR arc or a time lag is not supported, and the arc would mean something else without it.");
}
