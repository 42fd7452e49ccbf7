using GpuBalancer.Formats;
using GpuBalancer.Model;
using GpuBalancer.Search;

namespace GpuBalancer.Papers;

/// <summary>
/// Products in the style of the paper's two, of any size. The graph's predecessors block a part's main direction, so the product can always
/// be taken apart. Some parts have a second way out, blocked by others that are near them in the graph's order.
/// </summary>
internal static class DisassemblyGenerator
{
    public static void Fill(InstanceBuilder line, TaskGraph graph, GeneratorOptions options, RandomSource random)
    {
        line.Settings = line.Settings with
        {
            CycleTime = options.CycleTime ?? 30,
            ToolChangeTimes = [[0, 1, 2, 2], [1, 0, 2, 2], [2, 2, 0, 1], [2, 2, 1, 0]],
            TurnTimes = (1, 2),
            Speed = 120,
        };
        line.Arcs.Clear();

        // The graph's times are brought into the paper's range of 2 to 8 s.
        double longest = Math.Max(graph.Times.Max(), 1e-9);
        line.Change((part, index) =>
            part with { Times = [(decimal)Math.Round(2 + 6 * graph.Times[index] / longest, 1)], Demand = 1 + random.Below(5) });
        line.Change((part, _) => part with { Tool = 1 + random.Below(4) });
        line.Change((part, _) => part with { Position = (random.Below(200), random.Below(200), random.Below(120)) });
        (int[] order, int[] main) = (graph.Precedence.TopologicalOrder, new int[graph.Times.Length]);
        foreach ((int place, int part) in order.Index())
        {
            int[] predecessors = graph.Precedence.Predecessors[part];
            main[part] = predecessors.Length > 0 && random.Chance(0.7) ? main[predecessors[0]] : random.Below(6);
            Dictionary<string, IReadOnlyList<string>> ways = new() { [Blocking.Names[main[part]]] = Names(predecessors) };
            if (random.Chance(0.5))
            {
                ways[Blocking.Names[random.Other(6, main[part])]] =
                    Names(Enumerable.Range(0, 3).Select(_ => order[Math.Clamp(place - 15 + random.Below(31), 0, order.Length - 1)]));
            }

            line.Tasks[part] = line.Tasks[part] with { Blockers = ways };

            string[] Names(IEnumerable<int> blockers) => [.. blockers.Except([part]).Order().Select(TaggedReader.NameOf)];
        }
    }
}
