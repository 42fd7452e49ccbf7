using GpuBalancer.Checking;

namespace GpuBalancer.Tests.Problems;

/// <summary>First-fit for two-sided lines, written plainly. The solution that it builds is scored by the plain evaluator.</summary>
internal sealed class PlainSidedFit(Instance instance)
{
    /// <summary>The scaled objectives, or null if the robots break a limit.</summary>
    public long[]? Evaluate(ushort[] genes)
    {
        int low = (instance.Times.Sum(task => task.Sum(model => model.Min())) / 2 + instance.StationCount - 1) / instance.StationCount;
        (ushort[] Solution, int Largest)? best = null;
        for (int limit = 2 * low; best is null || low < best.Value.Largest;
            limit = best is null ? Math.Max(1, 2 * limit) : low + (best.Value.Largest - low) / 2)
        {
            (best, low) = Pass(genes, limit) is { } fit ? (fit, low) : (best, limit + 1);
        }

        return instance.Evaluate(Twins.SidedStations(instance, best.Value.Solution)) is { Faults.Count: 0 } solution
            ? solution.Objectives
            : null;
    }

    private (ushort[] Solution, int Largest)? Pass(ushort[] genes, int limit)
    {
        (List<ushort> open, List<ushort> order, List<ushort> sides, int largest) = ([.. genes[..instance.TaskCount]], [], [], 0);
        bool[] isPlaced = new bool[instance.TaskCount];
        for (int station = 0; station < instance.StationCount; station++)
        {
            (Dictionary<int, int[]> finishes, int[]?[] ends) = ([], [null, null]);
            for (int place = 0; place < open.Count; place++)
            {
                ushort task = open[place];
                if (!Array.TrueForAll(instance.Graph.Predecessors[task], predecessor => isPlaced[predecessor]))
                    continue;
                (int hand, int[] finish) = Enumerable.Range(0, 2).Where(side => (instance.Sides[task] >> side & 1) != 0)
                    .Select(side => (side, Finish(task, genes[instance.TaskCount + 2 * station + side], ends[side], finishes)))
                    .MinBy(way => way.Item2.Sum());
                if (finish.Sum() > limit)
                    continue;
                (finishes[task], ends[hand], isPlaced[task], largest) = (finish, finish, true, Math.Max(largest, finish.Sum()));
                order.Add(task);
                sides.Add((ushort)(2 * station + hand));
                open.RemoveAt(place);
                place = -1;
            }
        }

        return open.Count == 0 ? ([.. order, .. sides, .. genes[instance.TaskCount..]], largest) : null;
    }

    private int[] Finish(int task, int robot, int[]? previous, Dictionary<int, int[]> finishes)
    {
        int[] finish = new int[instance.Models];
        for (int model = 0; model < instance.Models; model++)
        {
            int start = previous is null ? 0 : previous[model] + (instance.TaskSetups?[task][model][robot] ?? 0);
            foreach (int predecessor in instance.Graph.Predecessors[task])
                start = Math.Max(start, finishes.GetValueOrDefault(predecessor)?[model] ?? 0);
            finish[model] = start + instance.Times[task][model][robot];
        }

        return finish;
    }
}
