using GpuBalancer.Formats;
using GpuBalancer.Search;

namespace GpuBalancer.Problems.Disassembly;

/// <summary>
/// Products in the style of the paper's two, of any size. The graph's predecessors block a part's main direction, so the product can always
/// be taken apart. Some parts have a second way out, blocked by others that are near them in the graph's order.
/// </summary>
internal static class DisassemblyGenerator
{
    public static string Generate(TaskGraph graph, GeneratorOptions options, RandomSource random)
    {
        int parts = graph.Times.Length;
        if (options.Stations is not null || parts > DisassemblyReader.MaxParts)
        {
            throw new InputException($"a disassembly line has a given cycle time and at most {DisassemblyReader.MaxParts} parts. "
                + "Use --cycle-time, and no --stations.");
        }

        TaggedWriter file = (options with { CycleTime = options.CycleTime ?? 30 }).Begin(DisassemblyInstance.ProblemName, graph);
        // The graph's times are brought into the paper's range of 2 to 8 s.
        PerPart(Tags.TaskTimes, part => [Math.Round(2 + 6 * graph.Times[part] / Math.Max(graph.Times.Max(), 1e-9), 1)]);
        PerPart(Tags.Demand, _ => [1 + random.Below(5)]);
        PerPart(Tags.Tools, _ => [1 + random.Below(4)]);
        PerPart(Tags.Positions, _ => [random.Below(200), random.Below(200), random.Below(120)]);
        file.Tag(Tags.ToolChanges).Row(0, 1, 2, 2).Row(1, 0, 2, 2).Row(2, 2, 0, 1).Row(2, 2, 1, 0).Tag(Tags.TurnTimes).Row(1, 2)
            .Tag(Tags.Speed).Row(120);

        file.Tag(Tags.Interference);
        (int[] order, int[] main) = (graph.Precedence.TopologicalOrder, new int[parts]);
        foreach ((int place, int part) in order.Index())
        {
            int[] predecessors = graph.Precedence.Predecessors[part];
            main[part] = predecessors.Length > 0 && random.Chance(0.7) ? main[predecessors[0]] : random.Below(6);
            Way(part, main[part], predecessors);
            if (random.Chance(0.5))
            {
                Way(part, random.Other(6, main[part]),
                    Enumerable.Range(0, 3).Select(_ => order[Math.Clamp(place - 15 + random.Below(31), 0, parts - 1)]));
            }
        }

        return file.Finish();

        void PerPart(string tag, Func<int, double[]> values)
        {
            file.Tag(tag);
            for (int part = 0; part < parts; part++)
                file.Row([part + 1, .. values(part).Select(value => (decimal)value)]);
        }

        void Way(int part, int direction, IEnumerable<int> blockers) =>
            file.Words([$"{part + 1}", Blocking.Names[direction], .. blockers.Except([part]).Order().Select(blocker => $"{blocker + 1}")]);
    }
}
