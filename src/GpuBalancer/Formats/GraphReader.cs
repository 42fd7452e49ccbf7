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
        List<(int, int)> arcs = [];
        foreach (Row row in section.Rows)
        {
            List<string> ends = row.Words(2, "a task and its successor");
            arcs.Add((row.Index(ends[0], "task", tasks), row.Index(ends[1], "task", tasks)));
        }

        PrecedenceGraph graph = new(tasks, arcs);
        if (graph.FindCycle() is not List<int> cycle)
            return graph;

        HashSet<(int, int)> onCycle = [.. cycle.Zip(cycle.Skip(1))];
        throw section.Rows[arcs.FindLastIndex(onCycle.Contains)].Error(
            $"this arc closes a precedence cycle: {string.Join(" -> ", cycle.Select(task => graph.Names[task]))}. Remove one of its arcs.");
    }
}
