using GpuBalancer.Kernels;
using GpuBalancer.Model;
using GpuBalancer.Search;

namespace GpuBalancer.Papers;

/// <summary>What the generators start from: a precedence graph, and a typical time for each task.</summary>
internal sealed record TaskGraph(PrecedenceGraph Precedence, double[] Times)
{
    /// <summary>A line's own, with the times of the first robot type that is able, or of the first model with the slowest worker.</summary>
    public static TaskGraph Of(Instance line) => new(line.Graph, Array.ConvertAll(line.Times, task =>
        line.Has(Features.MultiManned) ? Math.Round(line.LoadScale.ToUnits((long)task[0][0] * line.Workforce.TimeFactors.Max()), 2)
        : line.LoadScale.ToUnits(task.Max(model => Array.Find(model, time => time != LineTables.Impossible)))));

    /// <summary>A product as a few sub-assemblies that run side by side, branch, and now and then join.</summary>
    public static TaskGraph Generate(int tasks, RandomSource random)
    {
        int width = (int)Math.Ceiling(Math.Sqrt(tasks) * 0.8);
        List<(int, int)> arcs = [];
        List<int> open = [];
        for (int task = 0; task < tasks; task++)
        {
            int predecessors = task == 0 || random.Chance(0.02) ? 0 : random.Chance(0.3) ? 2 : 1;
            for (; predecessors > 0 && open.Count > 0; predecessors--)
            {
                int pick = random.Below(open.Count);
                arcs.Add((open[pick], task));
                // A task stays open for further successors the more readily, the narrower the graph is.
                if (random.Chance(0.3 + 0.5 * open.Count / width))
                    open.RemoveAt(pick);
            }

            open.Add(task);
        }

        // Mostly short tasks, and a few long ones.
        double[] times = new double[tasks];
        for (int task = 0; task < tasks; task++)
            times[task] = Math.Round(20 + 160 * random.NextDouble() * random.NextDouble());
        return new TaskGraph(new PrecedenceGraph(tasks, arcs), times);
    }

    /// <summary>Rounds a generated time to a whole number or, for the small times of some graphs, to at least 1.</summary>
    public static decimal Round(double time) => (decimal)Math.Max(Math.Round(time, MidpointRounding.AwayFromZero), Math.Sign(time));
}
