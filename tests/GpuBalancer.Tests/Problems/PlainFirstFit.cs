using GpuBalancer.Kernels;
using GpuBalancer.Search;

namespace GpuBalancer.Tests.Problems;

/// <summary>The decoder's plain twin: it follows the definition, and takes no short cut.</summary>
internal sealed class PlainFirstFit(Instance instance, bool increment)
{
    private readonly SingleMannedLine line = SingleMannedLine.Of(instance);

    /// <summary>The objectives by the plain evaluator, or null if the individual is infeasible.</summary>
    public IReadOnlyList<double>? Evaluate(ushort[] genes)
    {
        int tasks = instance.TaskCount;
        Goal goal = instance.Goal;
        int[] order = [.. genes[..tasks].Select(gene => (int)gene)];
        int[] equipment = goal == Goal.Both ? new int[genes[tasks] + 1] : [.. genes[tasks..].Select(gene => (int)gene)];
        List<int>[]? stations = goal == Goal.Stations
            ? Fill(order, equipment, instance.MaxLoad!.Value)
            : Search(order, equipment);
        if (stations is null)
            return null;
        IEnumerable<int> built =
            Enumerable.Range(0, stations.Length).Where(station => goal != Goal.Stations || stations[station].Count > 0);
        return instance.Verify(
            [.. built.Select(station => Twins.SingleMannedStation(
                instance, equipment[station], stations[station].Select(task => (int)task)))]).Solution?.Objectives;
    }

    private List<int>[]? Search(int[] order, int[] equipment)
    {
        long work = order.Sum(task => (long)line.Options.Min(option => option.Times[task]));
        long low = (work + equipment.Length - 1) / equipment.Length, high = increment ? low : 2 * low;
        List<int>[] best;
        while (CycleTime(best = Fill(order, equipment, high)) > high)
        {
            if (high > line.Layout.Horizon)
                return null;
            (low, high) = (high + 1, increment ? high + 1 : Math.Max(1, 2 * high));
        }

        while (low < CycleTime(best))
        {
            long middle = low + (CycleTime(best) - low) / 2;
            List<int>[] trial = Fill(order, equipment, middle);
            if (CycleTime(trial) <= middle)
                best = trial;
            else
                low = middle + 1;
        }

        return best;

        long CycleTime(List<int>[] stations) => stations.Select((work, station) => Load(equipment[station], work)).Max();
    }

    private List<int>[] Fill(int[] order, int[] equipment, long limit)
    {
        List<int> open = [.. order];
        bool[] placed = new bool[order.Length];
        List<int>[] stations = [.. equipment.Select(_ => new List<int>())];
        for (int station = 0; station < stations.Length; station++)
        {
            for (int next; (next = open.FindIndex(IsAssignable)) >= 0; open.RemoveAt(next))
            {
                stations[station].Add(open[next]);
                placed[open[next]] = true;
            }

            bool IsAssignable(int task) => line.Graph.Predecessors[task].All(predecessor => placed[predecessor])
                && (station == stations.Length - 1 || Load(equipment[station], [.. stations[station], task]) <= limit);
        }

        return stations;
    }

    private long Load(int option, List<int> tasks) => tasks.Select((task, position) =>
        (long)line.Options[option].Times[task]
            + (line.Options[option].Setups?[task * instance.TaskCount + tasks[(position + 1) % tasks.Count]] ?? 0)).Sum();
}
