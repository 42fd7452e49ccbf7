using GpuBalancer.Lines;

namespace GpuBalancer.Formats;

/// <summary>Reads the restrictions, which every problem may have.</summary>
internal static class RestrictionReader
{
    public static Restrictions Read(TaggedFile file, int tasks)
    {
        Dictionary<int, int[]> stations = [];
        foreach (Row row in file.Optional(Tags.FixedStations)?.Rows ?? [])
        {
            if (row.Words() is not [string task, _, ..] words)
                throw row.Error("the row has no station. Write a task, and then the stations that it may take.");
            if (!stations.TryAdd(row.Index(task, "task", tasks),
                [.. words.Skip(1).Select(word => row.Integer(word, "station", 1, PrecedenceGraph.MaxTasks) - 1).Distinct().Order()]))
            {
                throw row.Error($"task {task} has a second row. Write one row with all the stations that it may take.");
            }
        }

        return new Restrictions(Pairs(Tags.PositiveZoning), Pairs(Tags.NegativeZoning), stations);

        List<(int, int)> Pairs(string tag) => file.Optional(tag)?.Rows.ConvertAll(row => row.Words() switch
        {
            [string one, string other] => (row.Index(one, "task", tasks), row.Index(other, "task", tasks)),
            var words => throw row.Error($"the row has {words.Count} value{(words.Count == 1 ? "" : "s")}, but needs 2: two tasks. "
                + "Give every pair a row of its own."),
        }) ?? [];
    }
}
